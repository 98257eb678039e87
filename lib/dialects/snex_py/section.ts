// Carrying out one section of the config.
import { basename, dirname, isAbsolute } from "node:path";
import { isInside, relativePath } from "../../project/paths.ts";
import type { Workspace } from "../kit/workspace.ts";
import { isUrl } from "../../snippets/reader.ts";
import { DocsnipError, inputErrorOrThrow } from "../../diagnostics/mod.ts";
import { checkExpansion } from "../../text/limits.ts";
import type { Run } from "../dialect.ts";
import type { Settings } from "./config.ts";
import { type Origin, renderSnippet } from "./snippet.ts";
import { sourcesOf } from "./sources.ts";
import { readTags } from "./tags.ts";

/** The folders as they were typed. */
export interface Folders {
  base: string;
  out?: string;
}

interface Job {
  settings: Settings;
  base: string;
  /** Where the snippets go, spelled as `--echo` shows it. */
  output: string;
}

/** Proposes a file for each snippet of a section. A source that fails is reported, and does not stop the rest. */
export async function writeSection(settings: Settings, { base, out }: Folders, run: Run): Promise<void> {
  const { files, report } = run;
  const output = out ?? (isAbsolute(settings.output_path) ? settings.output_path : `${base}/${settings.output_path}`);
  if ((files.kindOf(output) ?? "folder") !== "folder") {
    throw new DocsnipError(`${files.nameOf(output)} is not a folder`, { code: "io" });
  }
  files.proposeFolder(output);
  for (const source of await sourcesOf(settings, base, files)) {
    try {
      if ("glob" in settings.sources && files.isBinary(source)) {
        report({
          severity: "warning",
          code: "bad-source",
          file: files.nameOf(source),
          message: "skipped, because it is a binary file",
        });
      } else await writeSnippets(source, { settings, base, output }, run);
    } catch (caught) {
      report(inputErrorOrThrow(caught).toDiagnostic());
    }
  }
}

async function writeSnippets(source: string, job: Job, { args, files, log, report }: Run): Promise<void> {
  const { settings } = job;
  const file = files.nameOf(source);
  const origin = originOf(source, files.absolute(job.base));
  const columns = args.list("echo").length;
  const text = "path" in settings.sources ? await files.readTextOrUrl(source) : files.readText(source);
  const { code, regions, faults } = readTags(text, settings);
  for (const fault of faults) report({ severity: "error", code: "bad-marker", file, ...fault });
  // Nested snippets repeat their lines, so the limit holds for all that one source gives.
  const size = { lines: 0, contents: 0 };
  for (const region of regions) {
    const lines = code.slice(region.start, region.end);
    size.lines += lines.reduce((sum, line) => sum + settings.line_prefix.length + line.length + 1, 0);
    try {
      checkExpansion(Math.max(size.lines, size.contents));
    } catch (caught) {
      throw inputErrorOrThrow(caught).with({ place: { file, line: region.line } });
    }
    try {
      const { name, content } = await renderSnippet(lines, { region, origin, settings });
      size.contents += content.length;
      const target = targetOf(name, job, files);
      files.propose(target, content);
      const lnum = settings.valid_param_keys.has("lnum") ? region.line : -1;
      if (columns > 0) log([target, name, origin.path, lnum].slice(0, columns).join("\t"), "stdout");
    } catch (caught) {
      report(inputErrorOrThrow(caught).toDiagnostic({ file, line: region.line }));
    }
  }
}

function originOf(source: string, base: string): Origin {
  if (isUrl(source)) return { path: source, fname: basename(source.replace(/[?#].*/s, "")) };
  return { path: relativePath(base, source), fname: basename(source) };
}

/** The prefix may name a folder. Neither the snippet's name nor a link leads out of that one. */
function targetOf(name: string, { settings, output }: Job, files: Workspace): string {
  const start = `${output || "."}/${settings.output_prefix}`;
  const folder = dirname(`${start}name`);
  const target = start + name + settings.output_suffix;
  if (!isInside(files.realPath(folder), dirname(files.realPath(target)))) {
    throw new DocsnipError(`cannot write ${files.nameOf(target)}: it leads out of ${files.nameOf(folder)}`, {
      code: "not-allowed",
    });
  }
  return target.split("/").filter((part, index) => part !== "." && (part !== "" || index === 0)).join("/");
}
