// The stand-in for spocktest: replaces placeholders in documents by the bodies of Python test functions.
import { join } from "node:path";
import type { Source } from "../snippets/source.ts";
import { DocsnipError, inputErrorOrThrow, quote, usageError } from "../diagnostics/mod.ts";
import { commonIndent } from "../text/indent.ts";
import { checkExpansion } from "../text/limits.ts";
import { isBlank, splitLines, withLineEnds } from "../text/lines.ts";
import { escapeRegex, loadTimeLimit } from "../text/patterns.ts";
import { pythonRegex } from "../text/python_regex.ts";
import type { Dialect, Run } from "./dialect.ts";
import { attempt, copiesOfTree, type Copy, type Directive, expandCopy, filesAt, isFolder } from "./kit/documents.ts";
import { blanksBefore } from "./kit/text.ts";

const ID = "{{ID}}";
const START = String.raw`(?<=def )test_snippet_${ID}(?=\(.*\):)`;
const END = "# SNIPPET_END";
const TARGET = `# --Snippet--: ${ID}`;

type Snippets = Map<string, string[]>;

export const dialect: Dialect = {
  summary: "Replaces placeholders in documents by the bodies of test functions. Patterns have Python's syntax.",
  usage: "TESTS DOCS [FLAGS]",
  style: { abbreviations: true },
  flags: {
    "output": { short: "o", value: "PATH", help: "Fill a copy of DOCS there, rather than DOCS itself" },
    "pattern": { short: "p", value: "RE", help: `Finds a start line (default: ${START})` },
    "id-regex-ovd": { value: "RE", help: String.raw`What ${ID} stands for there, with a group (default: (\w+))` },
    "end": { short: "e", value: "RE", help: `Finds an end line (default: ${END})` },
    "target-pattern": { short: "t", value: "RE", help: `Finds a placeholder (default: ${TARGET})` },
    "code-exts": { short: "c", value: "EXT", greedy: true, help: "The endings of tests (default: .py)" },
    "doc-exts": { short: "x", value: "EXT", greedy: true, help: "The endings of documents (default: .md .rst)" },
    "debug": { value: "VALUE", help: "With any value, fill nothing" },
  },

  async run(run): Promise<void> {
    const { args, files, log } = run;
    const [tests, docs] = args.expectOperands("TESTS", "DOCS");
    const output = args.text("output") || undefined;
    const hasEnding = (path: string, flag: string, usual: string[]): boolean => {
      const given = args.list(flag).filter((ending) => ending !== "");
      return (given.length > 0 ? given : usual).some((ending) => path.endsWith(ending));
    };
    const idPattern = args.text("id-regex-ovd") || String.raw`(\w+)`;
    const start = compile((args.text("pattern") || START).split(ID).join(idPattern));
    const end = compile(args.text("end") || END);
    if (new RegExp(`${start.source}|`, "u").exec("")!.length < 2) {
      throw usageError("the start pattern has no group for the ID", String.raw`write it in parentheses, as in (\w+)`);
    }
    files.allow(tests, docs, output);
    const copies = copiesOf(docs, output, run);

    const withinTime = await loadTimeLimit();
    const snippets: Snippets = new Map();
    for (const path of filesAt(tests, run)) {
      if (path !== tests && !hasEnding(path, "code-exts", [".py"])) continue;
      attempt(path, run, () => {
        const source = files.source(path);
        withinTime("the start and end patterns", () => collect(source, { start, end }, snippets));
      });
    }
    log(`found ${snippets.size} snippet${snippets.size === 1 ? "" : "s"}`, "stdout");

    const target = targetPattern(args.text("target-pattern") || TARGET, [...snippets.keys()]);
    const fills = snippets.size > 0 && !args.text("debug");
    for (const copy of copies) {
      if (fills && hasEnding(copy.from, "doc-exts", [".md", ".rst"])) {
        log(`filling ${files.nameOf(copy.to)}`, "stdout");
        expandCopy(
          copy,
          ({ text }) => withinTime("the target pattern", () => placeholders(text, target, snippets)),
          run,
        );
      } else if (output) {
        attempt(
          copy.from,
          run,
          () => files.propose(copy.to, files.readDocumentBytes(copy.from), { modeOf: copy.from }),
        );
      }
    }
  },
};

function compile(pattern: string, flags?: string): RegExp {
  try {
    return pythonRegex(pattern, flags);
  } catch (caught) {
    throw inputErrorOrThrow(caught).with({ exitCode: 2 });
  }
}

function copiesOf(from: string, to: string | undefined, run: Run): Copy[] {
  const { files } = run;
  if (to === undefined) return filesAt(from, run).map((path) => ({ from: path, to: path }));
  if (files.realPath(from) === files.realPath(to)) {
    throw new DocsnipError(`the output ${quote(to)} is DOCS itself`, {
      code: "usage",
      hint: "without -o, DOCS is filled in place",
    });
  }
  if (!isFolder(from, run)) return [{ from, to }];
  files.proposeFolder(to);
  return copiesOfTree({ from, to }, run, ({ relative }) => {
    attempt(join(from, relative), run, () => files.proposeFolder(join(to, relative)));
    return true;
  });
}

function collect(source: Source, { start, end }: { start: RegExp; end: RegExp }, snippets: Snippets): void {
  let open: string[] | undefined;
  for (const line of splitLines(source.text)) {
    const id = start.exec(line)?.[1];
    if (id) snippets.set(id, open = []);
    else if (end.test(line)) open = undefined;
    else open?.push(isBlank(line) ? "" : line);
  }
}

function targetPattern(written: string, ids: string[]): RegExp {
  const [head, ...tails] = written.split(ID);
  const known = ids.sort((a, b) => b.length - a.length).map(escapeRegex).join("|");
  const rest = tails.map((tail, index) => {
    // Where the pattern itself goes on with a word, that word marks the ID's end.
    const boundary = /^\w/.test(tail) ? "" : String.raw`(?!\w)`;
    return (index === 0 ? `(?P<snippetId>${known})` : "(?P=snippetId)") + boundary + tail;
  });
  return compile(head + rest.join(""), "g");
}

function placeholders(text: string, target: RegExp, snippets: Snippets): Directive[] {
  // The pattern sees LF line ends, so each offset is moved on by the CRs that it did not see.
  const searched = withLineEnds(text, "\n");
  let [seen, original] = [0, 0];
  const originalOffset = (offset: number): number => {
    for (; seen < offset; seen++) original += text.startsWith("\r\n", original) ? 2 : 1;
    return original;
  };
  return Array.from(searched.matchAll(target), ({ 0: match, groups, index }) => {
    const indent = blanksBefore(searched, index, { floor: seen });
    const lines = snippets.get(groups?.snippetId ?? snippets.keys().next().value!) ?? [match];
    return {
      start: originalOffset(index),
      end: originalOffset(index + match.length),
      render: () => layOut(lines, indent),
    };
  });
}

function layOut(lines: readonly string[], indent: string): string {
  checkExpansion(lines.length * indent.length);
  const { length } = commonIndent(lines);
  return (lines.at(-1) === "" ? lines.slice(0, -1) : lines).map((line) => line.slice(length)).join(`\n${indent}`);
}
