import { extract, extractInto } from "../../operations/extract.ts";
import { type Invocation, openContext } from "../command.ts";
import { count } from "../terminal.ts";

/** `docsnip extract` */
export async function run(invocation: Invocation): Promise<void> {
  const { args, terminal } = invocation;
  const context = openContext(invocation);
  const folder = args.text("out-dir");
  if (folder !== undefined) {
    const writtenCount = await extractInto(context, args.operands, folder);
    return terminal.summarize(`Wrote ${count(writtenCount, "file")} to ${folder}.`);
  }
  const files = await extract(context, args.operands);
  terminal.printJson(Object.fromEntries(
    files.map(({ file, snippets }) => [file, Object.fromEntries(snippets.map(({ name, text }) => [name, text]))]),
  ));
}
