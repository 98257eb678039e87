// The commands and their flags. Parsing, `--help` and the shell completions are all made from these tables.
import type { FlagTable } from "../flags/parse.ts";
import type { Manual } from "../flags/help.ts";
import type { CommandModule } from "./command.ts";

export interface Command extends Manual {
  load(): Promise<CommandModule>;
}

export const SHARED_FLAGS: FlagTable = {
  refdir: { short: "d", value: "DIR", help: "Start the paths in pins from DIR, not from each document's folder" },
  docsrc: {
    value: "FILE",
    help: "Read the titled texts to copy into comments from FILE (default: pimydoc in the root)",
  },
  "stdin-name": { value: "NAME", help: "Read stdin as if it were the file NAME (default: a Markdown file)" },
  root: { value: "DIR", help: "Set the project's root, the folder whose files pins may read" },
  "allow-read": { value: "DIR", help: "Let pins read DIR too; may be repeated" },
  "allow-net": { value: "HOST", help: "Let pins fetch URLs from HOST; may be repeated" },
  config: { value: "FILE", help: "Read the config from FILE" },
  quiet: { short: "q", help: "Report errors only" },
  verbose: { help: "Report each file that is written" },
  help: { short: "h", help: "Show help" },
  version: { short: "V", help: "Show the version" },
};

export const COMMANDS: Readonly<Record<string, Command>> = {
  expand: {
    summary: "Print stdin or the FILEs with their pins filled in (the default command)",
    usage: "[FLAGS] [FILE...]",
    flags: {
      outfile: {
        short: "o",
        aliases: ["--output"],
        value: "FILE",
        help: "Write to FILE; an error leaves it as it was",
      },
      "out-dir": { value: "DIR", help: "Write each FILE into DIR; a folder's contents are mirrored" },
      strip: { help: "Leave out the #pin and #endpin comments" },
      lenient: { help: "Only warn of a pin that cannot be filled in" },
    },
    load: () => import("./commands/expand.ts"),
  },
  update: {
    summary: "Bring the text below each pin comment up to date, in place",
    usage: "[FLAGS] [PATH...]",
    flags: {
      remove: { help: "Remove the text that docsnip wrote, and leave the pins" },
      follow: { help: "Rewrite the path of a pin whose code has moved to exactly one other file" },
      watch: { help: "Update again whenever a document or a source changes" },
    },
    load: () => import("./commands/update.ts"),
  },
  check: {
    summary: "Show what update would change, and fail if anything is out of date",
    usage: "[FLAGS] [PATH... | as TOOL ARGS...]",
    flags: {
      format: { value: "FORMAT", choices: ["text", "json", "github"], help: "A diff, JSON, or GitHub annotations" },
    },
    load: () => import("./commands/check.ts"),
  },
  list: {
    summary: "List snippets, where each is used, and those unused",
    usage: "[FLAGS] [PATH...]",
    flags: { format: { value: "FORMAT", choices: ["text", "json"], help: "Lines of text, or JSON" } },
    load: () => import("./commands/list.ts"),
  },
  extract: {
    summary: "Print every named snippet as JSON, or write each to a file",
    usage: "[FLAGS] [PATH...]",
    flags: { "out-dir": { value: "DIR", help: "Write DIR/SOURCE/NAME.EXT files instead of JSON" } },
    load: () => import("./commands/extract.ts"),
  },
  adopt: {
    summary: "Find code blocks that were pasted from the project's sources, and pin them with --write",
    usage: "[FLAGS] [PATH...]",
    flags: {
      write: { help: "Pin the exact copies" },
      reindent: { help: "Also pin the copies that differ only in indentation" },
      format: { value: "FORMAT", choices: ["text", "json"], help: "Lines of text with diffs, or JSON" },
    },
    load: () => import("./commands/adopt.ts"),
  },
  migrate: {
    summary: "Turn another tool's directives into pins; with no --from, find the tool",
    usage: "[FLAGS] [PATH...]",
    flags: {
      from: { value: "TOOL", help: "The tool, such as embedme, mdbook or sphinx" },
      write: { help: "Change the documents, rather than show a diff" },
    },
    load: () => import("./commands/migrate.ts"),
  },
  as: {
    summary: "Behave like an older tool, with its flags and syntax; with no TOOL, list the tools",
    usage: "[TOOL [ARGS...]]",
    flags: {},
    load: () => import("./commands/as.ts"),
  },
  lsp: {
    summary: "Run the language server, with which an editor checks and completes pins",
    usage: "[FLAGS]",
    flags: { stdio: { help: "Has no effect: the server always uses stdin and stdout" } },
    load: () => import("./commands/lsp.ts"),
  },
  completions: {
    summary: "Print the completion script for a shell",
    usage: "bash|zsh|fish",
    flags: {},
    load: () => import("./commands/completions.ts"),
  },
  help: {
    summary: "Show the help of docsnip, of a command, or of docsnip as TOOL",
    usage: "[COMMAND | as TOOL]",
    flags: {},
    load: () => import("./commands/help.ts"),
  },
};
