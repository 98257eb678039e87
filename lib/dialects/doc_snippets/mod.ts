// The stand-in for doc-snippets: copies documents, with each inject token replaced by its snippet.
import { join } from "node:path";
import { DocsnipError, quote } from "../../diagnostics/mod.ts";
import type { FlagTable } from "../../flags/parse.ts";
import type { Dialect } from "../dialect.ts";
import { expandCopy } from "../kit/documents.ts";
import { extract } from "./extract.ts";
import { injector } from "./inject.ts";
import { search } from "./search.ts";
import { readSettings } from "./settings.ts";

function searchFlags(side: string, what: string): FlagTable {
  return {
    [`${side}-dir`]: { value: "DIR", help: `The folder of the ${what}` },
    [`${side}-include`]: { value: "GLOB", greedy: true, help: `The ${what} to take` },
    [`${side}-ignore`]: { value: "GLOB", greedy: true, help: `The ${what} to leave out` },
  };
}

export const dialect: Dialect = {
  summary: "Copies documents, replacing each $snippet: NAME by the text between $start: NAME and $end.",
  usage: "combine [FLAGS]",
  usageExitCode: 1,
  flags: {
    "config": { short: "c", value: "FILE", help: 'JSON with a "doc-snippets" key (default: package.json)' },
    "output-dir": { short: "o", value: "DIR", help: "Where the copies go (default: docs)" },
    ...searchFlags("extract", "sources"),
    ...searchFlags("inject", "documents"),
    "start-tokens": { value: "TEXT", greedy: true, help: "What stands before a name, on the line above a snippet" },
    "inline-start-tokens": { value: "TEXT", greedy: true, help: "What opens a snippet, with {SNIPPET_NAME} in it" },
    "end-tokens": { value: "TEXT", greedy: true, help: "What stands on the line below a snippet" },
    "inline-end-tokens": { value: "TEXT", greedy: true, help: "What closes a snippet" },
    "inject-token": { value: "TEXT", help: "What stands before a name in a document" },
    "version": { short: "v", help: "Show the version" },
  },

  async run(run): Promise<void> {
    const { args, files, log } = run;
    const [command] = args.operands;
    if (command === "version") return run.printVersion();
    if (command !== "combine") {
      const cause = command === undefined ? "a command is required" : `unknown command ${quote(command)}`;
      throw new DocsnipError(cause, { code: "usage", hint: "the one command is combine" });
    }
    files.allow(...["config", "output-dir", "extract-dir", "inject-dir"].map((flag) => args.text(flag)));
    const settings = readSettings(run);
    const snippets = await extract(settings, run);
    if (!snippets) return;
    const tokensIn = injector(snippets, settings.injectToken);
    for (const { path, relative } of await search(settings.inject, files, settings.outputDir)) {
      const to = join(settings.outputDir, relative);
      log(`${files.nameOf(path)} -> ${files.nameOf(to)}`, "stdout");
      expandCopy({ from: path, to }, ({ text }) => tokensIn(text), run);
    }
  },
};
