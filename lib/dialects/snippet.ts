// The stand-in for snippet: copies templates, with each PUT SNIPPET line replaced by marked lines of a source.
import { basename, extname, join } from "node:path";
import type { Source } from "../snippets/source.ts";
import { DocsnipError, quote } from "../diagnostics/mod.ts";
import { checkExpansion } from "../text/limits.ts";
import { splitLines } from "../text/lines.ts";
import { didYouMean, firstHintsOnly } from "../diagnostics/suggest.ts";
import type { Dialect, Run } from "./dialect.ts";
import { attempt, copiesOfTree, type Copy, type Directive, expandCopy, filesAt, isFolder } from "./kit/documents.ts";

/** The tool takes `//` for the comment sign of all these, even of Markdown and shell scripts. */
const SLASHED = [".c", ".cpp", ".go", ".h", ".java", ".js", ".kt", ".md", ".ts", ".sh", ".txt"];

/** The lines of a snippet by its tag. They are cut out only when they are used. */
type Snippets = Map<string, () => string[]>;

export const dialect: Dialect = {
  summary: "Copies templates, replacing each PUT SNIPPET line by the lines between START SNIPPET and END SNIPPET.",
  usage: "-s PATH -t PATH [-o DIR]",
  style: { singleDash: true },
  flags: {
    snippets: { short: "s", value: "PATH", help: "The file or folder that defines snippets" },
    templates: { short: "t", value: "PATH", help: "A template, or a folder of them; a last / leaves its name out" },
    output: { short: "o", value: "DIR", help: "Where the copies go (default: the working folder)" },
  },

  run(run): void {
    const { args, files } = run;
    args.expectOperands();
    const [sources, templates, output] = [args.text("snippets"), args.text("templates"), args.text("output")];
    if (!sources || !templates) {
      throw new DocsnipError(`--${sources ? "templates" : "snippets"} is required`, { code: "usage" });
    }
    files.allow(sources, templates, output || undefined);
    const copies = copiesOf(templates, output || ".", run);

    const snippets: Snippets = new Map();
    for (const path of filesAt(sources, run)) {
      const sign = commentSignOf(path, run);
      if (sign) attempt(path, run, () => files.isBinary(path) || define(files.source(path), sign, snippets, run));
    }
    const hintFor = firstHintsOnly((tag) => didYouMean(tag, snippets.keys()));
    const linesOf = (tag: string): string[] => {
      if (!snippets.has(tag)) {
        throw new DocsnipError(`no snippet ${quote(tag)}`, { code: "no-selection", hint: hintFor(tag) });
      }
      return snippets.get(tag)!();
    };
    for (const copy of copies) {
      const sign = commentSignOf(copy.from, run);
      if (!sign) continue;
      expandCopy(copy, ({ text }) => {
        if (files.realPath(copy.to) !== files.realPath(copy.from)) return putLinesIn(text, sign, linesOf);
        throw new DocsnipError("the output would replace this template", {
          code: "usage",
          hint: "-o DIR names another folder",
        });
      }, run);
    }
  },
};

function copiesOf(from: string, output: string, run: Run): Copy[] {
  const to = /(?:^|[\\/])\.{0,2}$/.test(from) ? output : join(output, basename(from));
  if (!isFolder(from, run)) return [{ from, to }];
  const outputFolder = run.files.realPath(output);
  return copiesOfTree({ from, to }, run, ({ real }) => real !== outputFolder);
}

/** The sign that a file's markers stand behind. A file that has none gets a warning. */
function commentSignOf(path: string, { files, report }: Run): string | undefined {
  if (extname(path) === ".py") return "#";
  if (SLASHED.includes(extname(path))) return "//";
  report({
    severity: "warning",
    code: "bad-source",
    file: files.nameOf(path),
    message: "skipped: its extension has no known comment sign",
  });
}

function define(source: Source, sign: string, snippets: Snippets, { report }: Run): void {
  const marker = new RegExp(String.raw`^([ \t]*)${sign} (?:START SNIPPET ([\w-]+)|END SNIPPET)[ \t]*$`);
  const open: { tag: string; indent: string; index: number }[] = [];
  for (const { index, text } of source.linesWith(/ SNIPPET/)) {
    const [, indent, tag] = marker.exec(text) ?? [];
    if (tag) open.push({ tag, indent, index });
    const start = indent === undefined || tag ? undefined : open.pop();
    if (!start) continue;
    snippets.set(start.tag, () =>
      splitLines(source.slice(start.index + 1, index)).filter((line) => !marker.test(line))
        .map((line) => (line.startsWith(start.indent) ? line.slice(start.indent.length) : line)));
  }
  for (const { tag, index } of open) {
    report({
      severity: "warning",
      code: "bad-marker",
      file: source.name,
      line: index + 1,
      message: `snippet ${quote(tag)} has no END`,
    });
  }
}

function* putLinesIn(text: string, sign: string, linesOf: (tag: string) => string[]): Generator<Directive> {
  const put = new RegExp(String.raw`(?<![^\r\n])([ \t]*)${sign} PUT SNIPPET ([\w-]+)[ \t]*(?![^\r\n])`, "g");
  for (const { 0: line, 1: indent, 2: tag, index } of text.matchAll(put)) {
    const render = (): string => {
      const lines = linesOf(tag);
      checkExpansion(lines.length * indent.length);
      return lines.map((line) => indent + line).join("\n");
    };
    yield { start: index, end: index + line.length, render };
  }
}
