import { quote, usageError } from "../../diagnostics/mod.ts";
import { suggest } from "../../diagnostics/suggest.ts";
import { applyProposals } from "../../operations/apply.ts";
import { planMigration } from "../../operations/migrate/mod.ts";
import { TOOLS } from "../../operations/migrate/tools/mod.ts";
import { findTools } from "../../operations/migrate/usage.ts";
import { patchesFor } from "../../operations/patches.ts";
import { type Invocation, openContext } from "../command.ts";
import { count, forLog } from "../terminal.ts";

/** `docsnip migrate` */
export async function run(invocation: Invocation): Promise<void> {
  const { args, terminal } = invocation;
  const [name, writes] = [args.text("from"), args.has("write")];
  if (name === undefined) return await listTools(invocation);
  if (!Object.hasOwn(TOOLS, name)) {
    throw usageError(`unknown tool ${quote(name)}`, suggest(name, Object.keys(TOOLS), "--from takes"));
  }
  const tool = TOOLS[name];
  const context = openContext(invocation);
  const { proposals, left } = await planMigration(context, args.operands, { tool, writes });
  for (const patch of writes ? [] : patchesFor(proposals, context.project.guard)) terminal.printPatch(patch);
  const done = writes ? await applyProposals(context, proposals) : proposals;

  const say = (line: string): void => terminal.log(line, "stderr");
  const converted = done.reduce((sum, { pins }) => sum + pins, 0);
  if (converted + left === 0) return say(`Found no directive of ${name} to convert.`);
  const totals = `${count(converted, "directive")} in ${count(done.length, "document")}; ${left} left as they are`;
  say(writes ? `Converted ${totals}.` : `--write would convert ${totals}.`);
  if (converted === 0) return;
  say(tool.check && left === 0 ? `In CI, in place of ${tool.check}, run: docsnip check` : "In CI, run: docsnip check");
  if (tool.leftover && left === 0 && writes) say(`You can now remove ${tool.leftover}.`);
}

async function listTools(invocation: Invocation): Promise<void> {
  const { args, terminal } = invocation;
  const usages = await findTools(openContext(invocation), args.operands);
  const paths = args.operands.map((path) => ` ${/^[\w./-]+$/.test(path) ? path : quote(path)}`).join("");
  for (const { name, directives, documents } of usages) {
    terminal.print(`${name}: ${count(directives, "directive")} in ${count(documents, "document")}\n`);
    terminal.print(`  docsnip migrate --from ${name} --write${forLog(paths)}\n`);
  }
  if (usages.length === 0) terminal.print(`Found no directives of ${Object.keys(TOOLS).join(", ")}.\n`);
  else terminal.log("Nothing was written. Without --write, that command shows a diff.", "stderr");
}
