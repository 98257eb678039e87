import { list, type ListedSnippet } from "../../operations/list.ts";
import { type Invocation, openContext } from "../command.ts";
import { count, forLog, spellPlace, type Terminal } from "../terminal.ts";

/** `docsnip list` */
export async function run(invocation: Invocation): Promise<void> {
  const { args, terminal } = invocation;
  const snippets = await list(openContext(invocation), args.operands);
  if (args.text("format") === "json") terminal.printJson({ snippets });
  else terminal.print(snippets.map((snippet) => lineFor(snippet, terminal)).join(""));
  const unused = snippets.filter(({ usedBy }) => usedBy.length === 0);
  terminal.summarize(`${count(snippets.length, "snippet")}, ${unused.length} unused.`);
}

function lineFor({ usedBy, selector, ...place }: ListedSnippet, terminal: Terminal): string {
  const uses = usedBy.length > 0
    ? `used in ${usedBy.map(spellPlace).join(", ")}`
    : terminal.paint("unused", "yellow", "stdout");
  return `${spellPlace(place)}: ${forLog(selector) || "the whole file"}: ${uses}\n`;
}
