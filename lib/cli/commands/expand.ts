import { resolve } from "node:path";
import { usageError } from "../../diagnostics/mod.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import { expandFiles } from "../../operations/expand_files.ts";
import { kindOf } from "../../project/disk.ts";
import { type Invocation, openContext } from "../command.ts";
import { COMMANDS } from "../table.ts";
import { count } from "../terminal.ts";

/** `docsnip expand`, which is also the command when none is named. */
export async function run(invocation: Invocation): Promise<void> {
  const { args, options: { refDir }, host, terminal } = invocation;
  const { operands } = args;
  const context = openContext(invocation);
  if (refDir !== undefined && kindOf(resolve(host.cwd, refDir)) !== "folder") {
    throw usageError(`--refdir ${refDir} is not a folder`);
  }
  const options = { strip: args.has("strip"), lenient: args.has("lenient") };
  const [outFile, outDir] = [args.text("outfile"), args.text("out-dir")];

  if (outDir !== undefined) {
    if (outFile !== undefined) throw usageError("-o and --out-dir cannot be used together");
    if (operands.length === 0 || operands.includes("-")) {
      throw usageError("--out-dir needs files or folders", "-o FILE writes stdin");
    }
    const { mirror } = await import("../../operations/mirror.ts");
    const { writtenCount, fileCount } = await mirror(context, operands, { ...options, outDir });
    return terminal.summarize(`Wrote ${writtenCount} of ${count(fileCount, "file")} to ${outDir}.`);
  }

  if (operands.length === 0 && host.stdin.isTerminal()) {
    terminal.summarize("Reading standard input. Ctrl-D ends it; --help shows usage.");
  }
  await expandFiles(context, operands.length > 0 ? operands : ["-"], {
    ...options,
    stdin: host.stdin,
    stdout: host.stdout,
    stdinName: args.text("stdin-name"),
    outFile,
    hintForMissing: (path) => didYouMean(path, Object.keys(COMMANDS)),
  });
}
