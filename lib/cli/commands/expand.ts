import { isatty } from "node:tty";
import type { Sink } from "../../document/rewrite/output.ts";
import { kindOf } from "../../project/disk.ts";
import { Project } from "../../project/project.ts";
import { AtomicFile } from "../../project/writer.ts";
import { DocsnipError, inputErrorOrThrow, usageError } from "../../diagnostics/mod.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import type { Invocation } from "../command.ts";
import { Filter, type Input } from "../filter.ts";
import { awaitLateInterrupt, handleInterrupts } from "../interrupts.ts";
import { openOrThrow, readChunks, readFileChunks, writeAll } from "../../runtime/stdio.ts";
import { COMMANDS } from "../table.ts";

/** Thrown to stop reading once nobody reads the output. */
const OUTPUT_CLOSED = new DocsnipError("the output is closed");

export async function run(invocation: Invocation): Promise<void> {
  const { args, options, terminal } = invocation;
  const project = new Project(options);
  if (options.refDir !== undefined && kindOf(options.refDir) !== "folder") {
    throw usageError(`--refdir ${options.refDir} is not a folder`);
  }
  const filter = new Filter(project, await project.loadDoctitles(terminal.report), invocation);
  const [outFile, outDir] = [args.text("outfile"), args.text("out-dir")];
  if (outDir !== undefined) {
    if (outFile !== undefined) throw usageError("-o and --out-dir cannot be used together");
    return await (await import("../mirror.ts")).mirror(filter, outDir, invocation);
  }

  const destination = outFile === undefined || outFile === "-" || outFile === "/dev/stdout"
    ? 1
    : openOutput(project, outFile);
  const sink: Sink = (bytes) => {
    if (destination instanceof AtomicFile) destination.write(bytes);
    else if (!writeAll(destination, bytes)) throw OUTPUT_CLOSED;
  };
  const file = destination instanceof AtomicFile ? destination : undefined;
  const operands = args.operands.length > 0 ? args.operands : ["-"];
  if (args.operands.length === 0 && isatty(0)) {
    terminal.summarize("Reading standard input. Ctrl-D ends it; --help shows usage.");
  }
  try {
    for (const operand of operands) {
      try {
        await filter.run(openInput(operand, filter, file !== undefined), sink);
      } catch (caught) {
        if (caught === OUTPUT_CLOSED) return;
        terminal.fail(inputErrorOrThrow(caught));
      }
    }
    if (file && operands.some((operand) => operand === "-" || isSpecialFile(operand))) await awaitLateInterrupt();
    if (terminal.exitCode === 0 && file?.commit()) terminal.detail(`wrote ${outFile}`);
  } finally {
    file?.discard();
  }
}

/** A device or a pipe, such as `/dev/null`, that the command names itself rather than through a link in the project. */
function isSpecialFile(path: string): boolean {
  return kindOf(path, path.startsWith("/dev/")) === "other";
}

function openInput(operand: string, filter: Filter, isInterruptible: boolean): Input {
  if (operand === "-" || operand === "/dev/stdin") {
    return filter.unnamed("<stdin>", readChunks(0, { name: "<stdin>", isInterruptible }));
  }
  if (isSpecialFile(operand)) {
    return filter.unnamed(operand, readFileChunks(operand, { name: operand, isInterruptible }));
  }
  const name = filter.project.guard.nameOf(operand);
  if (!kindOf(operand)) {
    throw usageError(`cannot open ${name}: no such file or folder`, didYouMean(operand, Object.keys(COMMANDS)));
  }
  const { path, kind } = filter.project.openNamed(operand, "read");
  if (kind === "folder") {
    throw usageError(`${name} is a folder`, "--out-dir DIR mirrors a folder; docsnip update refreshes it in place");
  }
  return { path, name, chunks: readFileChunks(path, { name, isInterruptible }) };
}

function openOutput({ guard }: Project, outFile: string): AtomicFile | number {
  if (isSpecialFile(outFile)) return openOrThrow(outFile, "w", outFile);
  try {
    guard.allowNamed(outFile, "write");
    handleInterrupts();
    return new AtomicFile({ path: guard.admit(outFile, "write").path, name: guard.nameOf(outFile) });
  } catch (caught) {
    throw inputErrorOrThrow(caught).with({ exitCode: 2 });
  }
}
