import { dirname, resolve } from "node:path";
import type { Defaults } from "../document/syntax/pin.ts";
import { DEFAULTABLE_OPTIONS, optionKey, setOption } from "../snippets/selectors/options.ts";
import { DocsnipError, inputErrorOrThrow, messageOf, quote, usageError } from "../diagnostics/mod.ts";
import { decodeText } from "../text/encoding.ts";
import { isMapping } from "../text/mapping.ts";
import { suggest } from "../diagnostics/suggest.ts";
import { kindOf } from "./disk.ts";
import { DiskReader } from "./disk_reader.ts";
import { Guard } from "./guard.ts";
import { childPath } from "./paths.ts";

/** A config file's settings. None of them widens what may be read or written. */
export interface Config {
  /** The folder that the globs and paths start from. */
  folder: string;
  include?: string[];
  exclude?: string[];
  /** An absolute path. */
  docsrc?: string;
  defaults: Defaults;
}

export const CONFIG_KEYS: readonly string[] = ["$schema", "include", "exclude", "docsrc", "defaults"];
const OWN_FILE = "docsnip.json";
/** Files of other tools, where the settings stand under a `docsnip` key. */
const HOST_FILES = ["deno.json", "package.json"];

/** The config file in `folder`, if there is one. */
export function configFileIn(folder: string): string | undefined {
  const own = childPath(folder, OWN_FILE);
  if (kindOf(own)) return own;
  return HOST_FILES.map((name) => childPath(folder, name)).find((path) => {
    if (kindOf(path) !== "file") return false;
    try {
      const text = readText(path, new DiskReader(new Guard(folder, folder)));
      return /"docsnip"\s*:\s*\{/.test(text) && settingsIn(text, path) !== undefined;
    } catch {
      // Another tool's broken file is that tool's business, unless it seems to hold our settings.
      return false;
    }
  });
}

function readText(path: string, reader: DiskReader): string {
  return decodeText(reader.read(reader.locate(path)), reader.nameOf(path)).text;
}

/** The settings in a file's text; its syntax error, if it has one. */
function settingsIn(text: string, path: string): unknown {
  try {
    const isHost = HOST_FILES.some((name) => path.endsWith(name));
    // Deno allows comments and trailing commas in its config.
    const json = path.endsWith("deno.json") ? withoutComments(text) : text;
    return isHost ? JSON.parse(json)?.docsnip : JSON.parse(json);
  } catch (caught) {
    return new DocsnipError(`not valid JSON: ${messageOf(caught)}`);
  }
}

function withoutComments(text: string): string {
  const keepStrings = (match: string): string => (match.startsWith('"') ? match : " ");
  return text.replace(/"(?:[^"\\]|\\.)*"?|\/\/.*|\/\*[^]*?(?:\*\/|$)/g, keepStrings)
    .replace(/"(?:[^"\\]|\\.)*"?|,(?=\s*[}\]])/g, keepStrings);
}

/** Reads and checks the config file at an absolute `path`. */
export function loadConfig(path: string, reader: DiskReader): Config {
  try {
    const settings = settingsIn(readText(path, reader), path) ?? {};
    if (settings instanceof DocsnipError) throw settings;
    const { include, exclude, docsrc, defaults = {} } = objectWith(settings, "the config", CONFIG_KEYS);
    if (docsrc !== undefined && typeof docsrc !== "string") throw usageError('"docsrc" must be a path');
    const folder = dirname(path);
    return {
      folder,
      include: globList(include, "include"),
      exclude: globList(exclude, "exclude"),
      docsrc: docsrc && resolve(folder, docsrc),
      defaults: parseDefaults(defaults, folder),
    };
  } catch (caught) {
    throw inputErrorOrThrow(caught).with({ place: { file: reader.nameOf(path) }, exitCode: 2 });
  }
}

function objectWith(value: unknown, what: string, keys: readonly string[]): Record<string, unknown> {
  if (!isMapping(value)) throw usageError(`${what} must be an object`);
  const unknown = Object.keys(value).find((key) => !keys.includes(key));
  if (unknown === undefined) return value;
  throw usageError(`unknown key ${quote(unknown)} in ${what}`, suggest(unknown, keys, "the keys are"));
}

function globList(value: unknown, key: string): string[] | undefined {
  if (value === undefined) return undefined;
  const globs: unknown[] = [value].flat();
  if (globs.every((glob) => typeof glob === "string" && glob !== "")) return globs as string[];
  throw usageError(`"${key}" must be a list of globs`);
}

function parseDefaults(value: unknown, folder: string): Defaults {
  const given = Object.entries(objectWith(value, '"defaults"', DEFAULTABLE_OPTIONS));
  const options: Defaults = {};
  for (const [key, setting] of given) {
    if (typeof setting !== "string" && typeof setting !== "boolean") {
      throw usageError(`"${key}" must be a string or a boolean`);
    }
    setOption(options, optionKey(key), String(setting));
  }
  return options.template ? { ...options, templateFolder: folder } : options;
}
