// `expand` as a filter: standard input and named files go, one after the other, to standard output or to one file.
import fs from "node:fs";
import { resolve } from "node:path";
import { DocsnipError, type Hint, inputErrorOrThrow, usageError } from "../diagnostics/mod.ts";
import type { Sink } from "../document/rewrite/expander.ts";
import { kindOf } from "../project/disk.ts";
import { AtomicFile } from "../project/writer.ts";
import type { FileOutput } from "../runtime/file_output.ts";
import { type ChunkOptions, openOrThrow, readFileChunks, writeAll } from "../runtime/stdio.ts";
import type { Context } from "./context.ts";
import { Expansion, type ExpansionOptions, type InputDocument } from "./expand.ts";

export interface ExpandFilesOptions extends ExpansionOptions {
  stdin: { chunks(options: ChunkOptions): AsyncIterable<Uint8Array> };
  /** `write` gives false when nobody reads any more. */
  stdout: { write(bytes: Uint8Array): boolean; asFile?(): FileOutput | undefined };
  /** The path that standard input, or a pipe, is taken to have. */
  stdinName?: string;
  /** Takes the output in place of `stdout`. An error leaves it as it was. */
  outFile?: string;
  /** What else may have been meant by a path that names nothing. */
  hintForMissing?(path: string): Hint | undefined;
}

interface Input extends InputDocument {
  chunks: AsyncIterable<Uint8Array>;
  isPipe: boolean;
  /** The path or the descriptor, where that may be a regular file. */
  readsFrom?: string | number;
}

interface Destination {
  write: Sink;
  /** Set when `outFile` is a regular file. */
  file?: AtomicFile;
  /** Takes the place of `write` when standard output is a regular file. */
  redirected?: FileOutput;
  close?(): void;
}

/** Thrown to stop reading once nobody reads the output. */
class OutputClosed extends DocsnipError {}

/** The path `-` stands for standard input. */
export async function expandFiles(
  context: Context,
  paths: readonly string[],
  options: ExpandFilesOptions,
): Promise<void> {
  const { findings, monitor } = context;
  const expansion = await Expansion.open(context, options);
  const { write, file, redirected, close } = openDestination(context, options);
  let hasReadPipe = false;
  try {
    for (const path of paths) {
      try {
        const input = openInput(context, path, { ...options, isInterruptible: file !== undefined });
        hasReadPipe ||= input.isPipe;
        await (redirected ? runInto(redirected, expansion, input) : expansion.run(input, input.chunks, write));
      } catch (caught) {
        if (caught instanceof OutputClosed) return;
        findings.addError(inputErrorOrThrow(caught));
      }
    }
    if (file && hasReadPipe) await monitor?.afterPipe();
    if (findings.exitCode === 0 && file?.commit()) monitor?.wrote(options.outFile!);
  } finally {
    close?.();
  }
}

async function runInto(output: FileOutput, expansion: Expansion, input: Input): Promise<void> {
  if (input.readsFrom !== undefined && output.feeds(input.readsFrom)) {
    throw usageError(`${input.name} is also the output`, "docsnip update refreshes a document in place");
  }
  try {
    await expansion.run(input, output.keepingUpWith(input.chunks), (bytes) => output.write(bytes));
  } finally {
    await output.flush();
  }
}

function openInput(
  { project }: Context,
  given: string,
  { stdin, stdinName, hintForMissing, isInterruptible }: ExpandFilesOptions & { isInterruptible: boolean },
): Input {
  if (given === "-" || given === "/dev/stdin") {
    const name = "<stdin>";
    const chunks = stdin.chunks({ name, isInterruptible, prefersWholeLines: true });
    return { path: stdinName, name, chunks, isPipe: true, readsFrom: 0 };
  }
  const absolute = resolve(project.guard.cwd, given);
  if (isSpecialFile(absolute, given)) {
    const chunks = readFileChunks(absolute, { name: given, isInterruptible });
    return { path: stdinName, name: given, chunks, isPipe: true };
  }
  const name = project.guard.nameOf(given);
  if (given === "" || !kindOf(absolute)) {
    throw usageError(`cannot open ${given && name}: no such file or folder`, hintForMissing?.(given));
  }
  const { path, kind } = project.openNamed(given, "read");
  if (kind === "folder") {
    throw usageError(`${name} is a folder`, "--out-dir DIR mirrors a folder; docsnip update refreshes it in place");
  }
  return { path, name, chunks: project.reader.readChunks(path), isPipe: false, readsFrom: path };
}

function openDestination({ project: { guard }, monitor }: Context, options: ExpandFilesOptions): Destination {
  const { outFile, stdout } = options;
  if (outFile === undefined || outFile === "-" || outFile === "/dev/stdout") {
    return { write: (bytes) => stopUnless(stdout.write(bytes)), redirected: stdout.asFile?.() };
  }
  const absolute = resolve(guard.cwd, outFile);
  if (isSpecialFile(absolute, outFile)) {
    const descriptor = openOrThrow(absolute, "w", outFile);
    return { write: (bytes) => stopUnless(writeAll(descriptor, bytes)), close: () => fs.closeSync(descriptor) };
  }
  try {
    guard.allowNamed(outFile, "write");
    monitor?.beforeWriting();
    const file = new AtomicFile({ path: guard.admit(outFile, "write").path, name: guard.nameOf(outFile) });
    return { file, write: (bytes) => (file.write(bytes), monitor?.pause()), close: () => file.discard() };
  } catch (caught) {
    throw inputErrorOrThrow(caught).with({ exitCode: 2 });
  }
}

function stopUnless(isRead: boolean): void {
  if (!isRead) throw new OutputClosed("the output is closed", { code: "io" });
}

/** A device or a pipe, such as `/dev/null`, that the command names itself rather than through a link in the project. */
function isSpecialFile(absolute: string, given: string): boolean {
  return kindOf(absolute, given.startsWith("/dev/")) === "other";
}
