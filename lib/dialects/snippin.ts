// The stand-in for snippin, whose `#pin` lines are docsnip's own one-shot pins.
import { dirname } from "node:path";
import { Expander, type Sink } from "../document/rewrite/expander.ts";
import { Resolver } from "../document/resolve/resolver.ts";
import type { Reader } from "../snippets/reader.ts";
import { concatBytes, copyBytes } from "../text/bytes.ts";
import { type Diagnostic, usageError } from "../diagnostics/mod.ts";
import type { Dialect } from "./dialect.ts";

export const dialect: Dialect = {
  summary: "Expands #pin lines as a filter. A pin that fails stays, with a warning.",
  usage: "[-d REFDIR] [-o OUTFILE] [--] [INFILE]",
  flags: {
    refdir: { short: "d", value: "DIR", help: "Start pins' paths from DIR (default: INFILE's folder)" },
    outfile: { short: "o", value: "FILE", help: "Write to FILE rather than to stdout" },
  },

  async run({ args, files, stdin, print, report }): Promise<void> {
    if (args.operands.length > 1) throw usageError("snippin takes one input file");
    const inFile = args.operands[0] === "-" ? undefined : args.operands.at(0);
    const [refDir, outFile] = [args.text("refdir"), args.text("outfile")];
    const path = files.absolute(inFile ?? "stdin.md");
    files.allow(outFile, refDir, inFile && dirname(path));
    if (inFile !== undefined && !files.kindOf(inFile)) throw usageError(`cannot open ${inFile}: no such file`);

    const pieces: Uint8Array[] = [];
    let isRead = true;
    const name = inFile === undefined ? "<stdin>" : files.nameOf(path);
    const expander = snippinExpander(
      files.reader,
      { path, name, refDir: refDir && files.absolute(refDir), warn: report },
      (bytes) => void (outFile === undefined ? isRead = print(bytes) : pieces.push(copyBytes(bytes))),
    );
    for await (const chunk of inFile === undefined ? stdin() : [files.readDocumentBytes(path)]) {
      await expander.write(chunk);
      if (!isRead) return;
    }
    await expander.end();
    if (outFile !== undefined) files.propose(outFile, concatBytes(pieces));
  },
};

interface Input {
  path: string;
  name: string;
  refDir?: string;
  warn(diagnostic: Diagnostic): void;
}

/** Expands one-shot pins alone, and takes every problem for a warning. */
export function snippinExpander(reader: Reader, { path, name, refDir, warn }: Input, sink: Sink): Expander {
  return new Expander({
    path,
    name,
    resolver: new Resolver(reader, { refDir }),
    oneShotPins: "expand",
    keptPins: "ignore",
    onDiagnostic: (diagnostic) => warn({ ...diagnostic, severity: "warning" }),
  }, sink);
}
