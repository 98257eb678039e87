// The stand-in for sytone's fork of mdinject, which has other flags, markers and tags.
import { EOL } from "node:os";
import { dirname, extname } from "node:path";
import { isInside } from "../../project/paths.ts";
import { DocsnipError, quote } from "../../diagnostics/mod.ts";
import { withoutEnd } from "../../text/lines.ts";
import { escapeRegex } from "../../text/patterns.ts";
import type { Dialect, Run } from "../dialect.ts";
import { collectSnippets, fenced } from "./catalog.ts";
import { generateFiles } from "./generated_files.ts";
import { type CommentSigns, HIDE, ID } from "./markers.ts";
import { fillDocuments, type Filling } from "./placeholders.ts";
import { filesIn, type Tree } from "./trees.ts";

const LOG_LEVELS = ["none", "error", "warning", "info", "verbose", "debug"];

export const dialect: Dialect = {
  summary: "Fills %%snippet id='ID'/%% placeholders with marked code, and writes the files that markers ask for.",
  usage: "[FLAGS]",
  style: { camelCase: true, negation: true },
  usageExitCode: 1,
  flags: {
    "root": { short: "r", value: "PATH", help: "The sources: a folder, or one file (default: src)" },
    "docs-root": { short: "d", value: "PATH", help: "The documents: a folder, or one file (default: docs)" },
    "source-file-extension-filter": { short: "s", value: "LIST", help: "Source extensions (default: .js|.ts)" },
    "target-file-extension-filter": { short: "t", value: "LIST", help: "Document extensions (default: .md)" },
    "snippet-titles": { value: "LIST", help: "Fence titles, in the order of -s (default: JavaScript|TypeScript)" },
    "wrap": { help: "Leave tags around the code, so that a later run refreshes it (on unless --no-wrap)" },
    "placeholder-prefix": { value: "TEXT", help: "What a tag starts with (default: %%)" },
    "placeholder-suffix": { value: "TEXT", help: "What a tag ends with (default: %%)" },
    "log-level": { short: "l", value: "LEVEL", choices: LOG_LEVELS, help: "How much is said (default: info)" },
    "use-os-eol": { help: "Give generated files the system's line end" },
    "add-auto-generated-footer": { help: "End each generated file with a dated notice" },
  },

  run(givenRun): void {
    const { args, files } = givenRun;
    if (args.operands.length > 0) {
      throw new DocsnipError(`unexpected argument ${quote(args.operands[0])}`, { code: "usage" });
    }
    const says = (level: string): boolean =>
      LOG_LEVELS.indexOf(args.text("log-level") ?? "info") >= LOG_LEVELS.indexOf(level);
    const log = (level: string, line: string): void => void (says(level) && givenRun.log(line, "stdout"));
    const run: Run = {
      ...givenRun,
      report: (diagnostic) =>
        void ((diagnostic.severity === "error" || says("warning")) && givenRun.report(diagnostic)),
    };
    const list = (flag: string, fallback: string): string[] => (args.text(flag) ?? fallback).split("|");
    const [prefix, suffix] = ["prefix", "suffix"].map((part) => args.text(`placeholder-${part}`) ?? "%%");
    const docs = { root: args.text("docs-root") ?? "docs", extensions: list("target-file-extension-filter", ".md") };
    files.allow(args.text("root"), args.text("docs-root"));

    const found = collectSnippets({
      root: args.text("root") ?? "src",
      extensions: list("source-file-extension-filter", ".js|.ts"),
      titles: list("snippet-titles", "JavaScript|TypeScript"),
      markerPattern,
      onRead: (name) => log("verbose", `reading ${name}`),
    }, run);
    if (!found) return;
    // Here a hidden block at a snippet's very end leaves no empty line.
    const catalog = new Map([...found].map(([id, snippets]) => [
      id,
      snippets.map((snippet) => ({ ...snippet, code: () => withoutEnd(snippet.code()) })),
    ]));

    const notice = `This file is auto-generated. Do not edit. Generated at: ${new Date().toDateString()}`;
    const generated = generateFiles([...catalog.values()].flat(), {
      folder: files.kindOf(docs.root) === "file" ? dirname(docs.root) : docs.root,
      lineEnd: args.has("use-os-eol") ? EOL : "\n",
      notice: args.has("add-auto-generated-footer") ? `\n\n${prefix}${notice}${suffix}` : "",
    }, run);
    for (const path of generated) log("info", `generating ${files.nameOf(path)}`);

    fillDocuments(documentsIn(docs, generated, run), {
      ...tagSyntax(prefix, suffix, args.toggle("wrap") ?? true),
      catalog,
      result: (snippets, { options }) =>
        snippets.map(({ title, code }) => (options.includes("nocodeblock") ? code() : fenced(title, code()))).join(
          "\n",
        ),
      onChange: (name) => log("info", `filling ${name}`),
    }, run);
  },
};

function markerPattern({ open, close }: CommentSigns): RegExp {
  const start = `>>[ \\t](?:id='(?<startId>${ID})'(?:[ \\t]+options='(?<options>[^']*)')?|${HIDE})`;
  const end = `<<[ \\t](?:(?<endId>${ID})|${HIDE})`;
  const rest = close ? `[ \\t]*${close}` : "";
  return new RegExp(`${open}[ \\t]*(?:(?<start>${start})|${end})${rest}[ \\t]*$`, "g");
}

function tagSyntax(prefix: string, suffix: string, wraps: boolean): Pick<Filling, "tag" | "closingTag" | "wrap"> {
  const opening = prefix.trim() === "" ? prefix : `${escapeRegex(prefix)}[ \\t]*`;
  const words =
    `snippet[ \\t]+id='(?<id>${ID})'[ \\t]*(?:options='(?<options>[^'\\r\\n]*)'[ \\t]*)?(?<slash>/[ \\t]*)?`;
  const closingTag = `${prefix}/snippet${suffix}`;
  const wrap: Filling["wrap"] = (result, { id, options }) =>
    `${prefix}snippet id='${id}' options='${options}'${suffix}\n${result}\n${closingTag}`;
  return { tag: new RegExp(opening + words + escapeRegex(suffix), "g"), closingTag, wrap: wraps ? wrap : undefined };
}

/** The documents on the disk, and those about to be generated, which may be the first in their folder. */
function documentsIn(docs: Tree, generated: readonly string[], run: Run): Set<string> {
  const { files } = run;
  const root = files.realPath(docs.root);
  const fresh = generated.map((path) => files.realPath(path)).filter((path) => isInside(root, path));
  const existing = fresh.length > 0 && !files.kindOf(root) ? [] : filesIn(docs, run);
  return new Set([
    ...existing.map((path) => files.realPath(path)),
    ...fresh.filter((path) => docs.extensions.includes(extname(path))),
  ]);
}
