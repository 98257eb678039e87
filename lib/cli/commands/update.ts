import { update, type UpdateOutcome } from "../../operations/update.ts";
import { type Invocation, openContext } from "../command.ts";
import { count } from "../terminal.ts";

/** `docsnip update` */
export async function run(invocation: Invocation): Promise<void> {
  const { args, terminal } = invocation;
  const options = { remove: args.has("remove"), follow: args.has("follow") };
  const summarize = ({ written, fileCount }: UpdateOutcome): void => {
    const { errorCount } = terminal.findings;
    const errors = errorCount > 0 ? `, with ${count(errorCount, "error")}` : "";
    terminal.summarize(`Updated ${written.length} of ${count(fileCount, "file")}${errors}.`);
  };
  if (!args.has("watch")) return summarize(await update(openContext(invocation), args.operands, options));

  const { watch } = await import("../../operations/watch/mod.ts");
  await watch(() => (terminal.restart(), openContext(invocation)), args.operands, {
    ...options,
    onRound: summarize,
    onReady: () => terminal.summarize("Watching for changes. Ctrl-C ends it."),
    onHeldBack: (name) => terminal.summarize(`Waiting for another program to finish writing ${name}.`),
  });
}
