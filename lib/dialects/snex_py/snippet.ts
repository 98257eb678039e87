// Rendering one snippet through its section's Mustache template.
import { DocsnipError } from "../../diagnostics/mod.ts";
import { MAX_DIRECTIVE_BYTES } from "../../text/limits.ts";
import { trimBlankLines } from "../../text/lines.ts";
import { whenLoaded } from "../../runtime/lazy.ts";
import { renderMustache } from "../../text/mustache.ts";
import type { Settings } from "./config.ts";
import { isMapping } from "../../text/mapping.ts";
import { pythonString, readYaml } from "./python_values.ts";
import type { Region } from "./tags.ts";
import { leastIndent } from "../kit/text.ts";

/** Where a snippet is from, as templates name it. */
export interface Origin {
  /** Relative to the project folder, or a URL. */
  path: string;
  fname: string;
}

export interface SnippetOptions {
  region: Region;
  origin: Origin;
  settings: Settings;
}

const NOT_IN_A_NAME = /[^\w.%~äßöüÄ§ÖÜ€áàâãéêíóôõúçÁÀÂÃÉÊÍÓÔÕÚÇ-]+/g;

/** The name of a region's snippet, which holds no folder sign, and the content of its file. */
export async function renderSnippet(
  lines: readonly string[],
  { region: { heading, line }, origin, settings }: SnippetOptions,
): Promise<{ name: string; content: string }> {
  if (heading.length > MAX_DIRECTIVE_BYTES) {
    throw new DocsnipError("the start tag is over the limit of 64 KiB", { code: "limit" });
  }
  const [word] = heading.split(/\s/, 1);
  const name = (word || `${origin.path}-${line}`).normalize().replace(NOT_IN_A_NAME, "-");
  const parameters = { ...readParameters(heading.slice(word.length)), ...origin, name, lnum: BigInt(line) };
  const valid = Object.entries(parameters).filter(([key]) => settings.valid_param_keys.has(key));
  const view = { ...settings.view, ...Object.fromEntries(valid), snippet: bodyOf(lines, settings.line_prefix) };
  return {
    name,
    content: await whenLoaded(() => renderMustache(settings.output_template, view, { show: pythonString })),
  };
}

function readParameters(text: string): Record<string, unknown> {
  if (text === "") return {};
  const refuse = (cause: string): DocsnipError =>
    new DocsnipError(`bad YAML after the snippet's name: ${cause}`, { code: "bad-marker" });
  const { value } = readYaml(`{ ${text} }`, refuse);
  if (!isMapping(value)) throw refuse("it is not a mapping");
  return value;
}

function bodyOf(lines: readonly string[], prefix: string): string {
  const indent = leastIndent(lines, (line) => line !== "");
  const cut = lines.map((line) => line.slice(indent));
  return trimBlankLines(cut, (line) => line === "").map((line) => prefix + line).join("\n");
}
