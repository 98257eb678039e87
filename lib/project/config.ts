// One config file: finding it in a folder, and checking its settings.
import { basename, dirname, resolve } from "node:path";
import { DocsnipError, inputErrorOrThrow, quote, unlessRefused } from "../diagnostics/mod.ts";
import { suggest } from "../diagnostics/suggest.ts";
import type { Defaults } from "../document/syntax/pin.ts";
import { DEFAULTABLE_OPTIONS, optionKey, setOption } from "../snippets/selectors/options.ts";
import { decodeText } from "../text/encoding.ts";
import { isMapping } from "../text/mapping.ts";
import { parseConfigText, placeOfKey } from "./config_syntax.ts";
import { DiskReader } from "./disk_reader.ts";
import { Guard } from "./guard.ts";
import { childPath } from "./paths.ts";

/** A config file's settings. None of them widens what may be read or written. */
export interface Config {
  /** The folder that the globs and paths start from. */
  folder: string;
  /** The file's absolute path. A folder that no config governs has empty settings, from no file. */
  path?: string;
  include?: string[];
  exclude?: string[];
  /** An absolute path. */
  docsrc?: string;
  defaults: Defaults;
}

export const CONFIG_KEYS = ["$schema", "include", "exclude", "docsrc", "defaults"] as const;
const OWN_FILE = "docsnip.json";
/** Files of other tools, where the settings stand under a `docsnip` key. */
const HOST_FILES = ["deno.json", "deno.jsonc", "package.json"];
const HOST_KEY = "docsnip";
export const CONFIG_FILES: readonly string[] = [OWN_FILE, ...HOST_FILES];

/**
 * The files in `folder` that may hold settings, the one that counts first. Another tool's file that is not valid JSON is
 * passed over, unless it seems to hold settings. `has` says whether the folder has a file of some name.
 */
export function configFilesIn(folder: string, has: (name: string) => boolean, reader?: DiskReader): string[] {
  if (has(OWN_FILE)) return [childPath(folder, OWN_FILE)];
  return HOST_FILES.filter(has).map((name) => childPath(folder, name)).filter((path) => {
    const text = unlessRefused(() => readText(path, reader ?? new DiskReader(new Guard(folder, folder)))) ?? "";
    if (!text.includes(`"${HOST_KEY}"`)) return false;
    try {
      return isMapping(JSON.parse(text)?.[HOST_KEY]);
    } catch {
      return /"docsnip"\s*:\s*\{/.test(text.replace(/^[ \t]*\/\/.*/gm, ""));
    }
  });
}

/**
 * Reads and checks the config file at an absolute `path`. Another tool's file may turn out to hold no settings. It may
 * throw `NotLoaded`.
 */
export function loadConfig(path: string, reader: DiskReader): Config | undefined {
  const file = reader.nameOf(path);
  try {
    const text = readText(path, reader);
    // Deno allows comments and trailing commas in its config.
    const json = parseConfigText(text, file, /(?:deno\.json|\.jsonc)$/.test(path));
    const isHost = HOST_FILES.includes(basename(path)) ||
      (basename(path) !== OWN_FILE && isMapping(json) && HOST_KEY in json);
    const settings = isHost ? (isMapping(json) ? json[HOST_KEY] : undefined) : json ?? {};
    if (settings === undefined) return undefined;
    const at: AtKey = (keys, check) => {
      try {
        return check();
      } catch (caught) {
        const error = inputErrorOrThrow(caught);
        throw error.with({ place: error.place ?? placeOfKey(text, file, isHost ? [HOST_KEY, ...keys] : keys) });
      }
    };
    return checkSettings(settings, path, at);
  } catch (caught) {
    const error = inputErrorOrThrow(caught);
    throw error.with({ code: "bad-config", place: error.place ?? { file }, exitCode: 2 });
  }
}

function readText(path: string, reader: DiskReader): string {
  return decodeText(reader.read(reader.locate(path)), reader.nameOf(path)).text;
}

/** Runs a check, and gives its error the place of the setting that `keys` lead to. */
type AtKey = <T>(keys: string[], check: () => T) => T;

function checkSettings(settings: unknown, path: string, at: AtKey): Config {
  const folder = dirname(path);
  const config: Config = { folder, path, defaults: {} };
  for (const [key, value] of entriesOf(settings, "the config")) {
    at([key], () => {
      checkKey(key, "the config", CONFIG_KEYS);
      if (key === "include" || key === "exclude") config[key] = globList(value, key);
      else if (key === "defaults") config.defaults = checkDefaults(value, folder, at);
      else if (key === "docsrc") {
        if (typeof value !== "string" || value === "") throw new DocsnipError('"docsrc" must be a path');
        config.docsrc = resolve(folder, value);
      }
    });
  }
  return config;
}

function entriesOf(value: unknown, what: string): [string, unknown][] {
  if (!isMapping(value)) throw new DocsnipError(`${what} must be an object`);
  return Object.entries(value);
}

function checkKey(key: string, what: string, keys: readonly string[]): void {
  if (keys.includes(key)) return;
  throw new DocsnipError(`unknown key ${quote(key)} in ${what}`, { hint: suggest(key, keys, "the keys are") });
}

function globList(value: unknown, key: string): string[] {
  const globs: unknown[] = [value].flat();
  if (globs.every((glob) => typeof glob === "string" && glob !== "" && glob !== "!")) return globs as string[];
  throw new DocsnipError(`"${key}" must be a list of globs`);
}

function checkDefaults(value: unknown, folder: string, at: AtKey): Defaults {
  const options: Defaults = {};
  for (const [key, setting] of entriesOf(value, '"defaults"')) {
    at(["defaults", key], () => {
      checkKey(key, '"defaults"', DEFAULTABLE_OPTIONS);
      if (typeof setting === "object") throw new DocsnipError(`"${key}" must be a string, a number or a boolean`);
      setOption(options, optionKey(key), String(setting));
    });
  }
  return options.template ? { ...options, templateFolder: folder } : options;
}
