// `docsnip help` and `--help`. A page uses no word of docsnip's own before it has explained it.
import { quote, usageError } from "../../diagnostics/mod.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import { columns, describeFlags, helpPage } from "../../flags/help.ts";
import { parseFlags } from "../../flags/parse.ts";
import type { Invocation } from "../command.ts";
import { COMMANDS, SHARED_FLAGS } from "../table.ts";

const PINS = `A pin is a line in a document that names some text in a source file:
${
  columns([
    ['<!-- #pin "src/db.ts" symbol=open -->', "In a comment, it stays, and the text is written below it"],
    ['#pin "src/db.ts" "setup"', "On its own, it is replaced by the text when the document is expanded"],
  ])
}That text is a snippet. To name one, put // #snip "setup" above its lines in the source, and // #snip below.
`;

const EXAMPLES = `Examples:
${
  columns([
    ["docsnip update", "Bring every document in the project up to date"],
    ["docsnip check --format github", "Fail CI when a document is out of date"],
    ["cat doc.md | docsnip > out.md", "Expand a document"],
    ["docsnip docs --out-dir site", "Expand a folder"],
  ])
}
Exit code: 0 all is well; 1 something is out of date, or a pin failed; 2 bad usage, config, input or output.
`;

export async function run(invocation: Invocation): Promise<void> {
  const [command, tool, ...rest] = invocation.args.operands;
  if (command !== undefined && !Object.hasOwn(COMMANDS, command)) {
    const hint = didYouMean(command, Object.keys(COMMANDS)) ?? "docsnip help lists the commands";
    throw usageError(`unknown command ${quote(command)}`, hint);
  }
  const extra = command === "as" ? rest[0] : tool;
  if (extra !== undefined) throw usageError(`unexpected argument ${quote(extra)}`);
  if (tool === undefined) return void invocation.terminal.print(helpFor(command));
  const args = parseFlags([tool, "--help"], {}, { stopAtOperand: true });
  await (await COMMANDS.as.load()).run({ ...invocation, args });
}

/** The help of one command, or of docsnip as a whole. */
export function helpFor(command: string | undefined): string {
  const shared = `\nFlags of every command:\n${describeFlags(SHARED_FLAGS)}`;
  if (command !== undefined) return `${PINS}\n${helpPage(`docsnip ${command}`, COMMANDS[command])}${shared}`;
  return `docsnip copies code into documents, and keeps the copies up to date.

Usage: docsnip [COMMAND] [FLAGS] [PATH...]

${PINS}
Commands:
${columns(Object.entries(COMMANDS).map(([name, { summary }]) => [name, summary]))}
Flags of expand (docsnip help COMMAND shows those of another command):
${describeFlags(COMMANDS.expand.flags)}${shared}
${EXAMPLES}`;
}
