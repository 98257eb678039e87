import { columns, describeFlags, helpPage } from "../flags/help.ts";
import { COMMANDS, SHARED_FLAGS } from "./table.ts";

const EXAMPLES = `Examples:
${
  columns([
    ["cat doc.md | docsnip > out.md", "Expand a document"],
    ["docsnip docs --out-dir site", "Expand a folder"],
    ["docsnip update", "Refresh every kept pin in the project"],
    ["docsnip check --format github", "Fail CI when a document is stale"],
  ])
}
Pins:
${
  columns([
    ['#pin "src/db.ts" "setup"', "Replaced by the snippet"],
    ['<!-- #pin "src/db.ts" symbol=open -->', "Stays, with its body below it"],
    ['// #snip "setup"  ...  // #snip', "Marks a snippet in a source"],
  ])
}
Exit code: 0 all is well; 1 something is stale, or a directive failed; 2 bad usage, config, input or output.
`;

/** The help of one command, or of docsnip as a whole. */
export function helpFor(command: string | undefined): string {
  const shared = `\nShared flags:\n${describeFlags(SHARED_FLAGS)}`;
  if (command !== undefined) return helpPage(`docsnip ${command}`, COMMANDS[command]) + shared;
  return `docsnip keeps documentation and code in step.

Usage: docsnip [COMMAND] [FLAGS] [PATH...]

Commands:
${columns(Object.entries(COMMANDS).map(([name, { summary }]) => [name, summary]))}
Flags of expand (docsnip COMMAND --help shows the others'):
${describeFlags(COMMANDS.expand.flags)}${shared}
${EXAMPLES}`;
}
