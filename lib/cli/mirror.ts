import fs from "node:fs";
import { basename } from "node:path";
import { isBinaryFile } from "../project/disk.ts";
import { ioError } from "../runtime/system_errors.ts";
import { configFilter } from "../project/documents.ts";
import { OutDir } from "../project/out_dir.ts";
import { walk, type WalkEntry } from "../project/walk.ts";
import { AtomicFile, makeFolder } from "../project/writer.ts";
import { inputErrorOrThrow, usageError } from "../diagnostics/mod.ts";
import type { Invocation } from "./command.ts";
import type { Filter } from "./filter.ts";
import { handleInterrupts, yieldToSignals } from "./interrupts.ts";
import { readFileChunks } from "../runtime/stdio.ts";
import { count } from "./terminal.ts";

interface Job extends WalkEntry {
  /** False for a file that the config leaves out, which is copied as it is. */
  isExpanded: boolean;
}

/** `expand --out-dir`: each file goes to the same place below `folder` as it has below its operand. */
export async function mirror(filter: Filter, folder: string, { args, terminal }: Invocation): Promise<void> {
  if (args.operands.length === 0 || args.operands.includes("-")) {
    throw usageError("--out-dir needs files or folders", "-o FILE writes stdin");
  }
  const { project } = filter;
  const outDir = new OutDir(project.guard, folder);
  const keep = await configFilter(project);
  const jobsOf = (operand: string): Job[] => {
    const { path, kind } = project.openNamed(operand, "read");
    if (kind === "file") return [{ path, real: path, relative: basename(operand), isExpanded: true }];
    if (path === outDir.path) throw usageError(`${operand} cannot be mirrored into itself`);
    const entries = walk(project.guard, path, {
      gitignore: true,
      enters: ({ real }) => real !== outDir.path,
      onError: terminal.fail,
    });
    const kept = new Set(keep(entries));
    return entries.map((entry) => ({ ...entry, isExpanded: kept.has(entry) }));
  };
  const jobs = args.operands.flatMap((operand) => {
    try {
      return jobsOf(operand);
    } catch (caught) {
      terminal.fail(inputErrorOrThrow(caught));
      return [];
    }
  });

  handleInterrupts();
  if (terminal.exitCode === 0) makeFolder(outDir.path, folder);
  const inputs = new Set(jobs.map(({ real }) => real));
  const targets = new Set<string>();
  let written = 0;
  for (const [done, job] of jobs.entries()) {
    terminal.progress(done, jobs.length);
    try {
      const target = outDir.target(job.relative);
      if (inputs.has(target.path)) throw usageError(`cannot write ${target.name}: it is an input`);
      if (targets.has(target.path)) throw usageError(`cannot write ${target.name}: two inputs would go there`);
      targets.add(target.path);
      if (!await mirrorFile(job, target, filter)) continue;
      written++;
      terminal.detail(`wrote ${target.name}`);
    } catch (caught) {
      terminal.fail(inputErrorOrThrow(caught));
    }
  }
  terminal.summarize(`Wrote ${written} of ${count(jobs.length, "file")} to ${folder}.`);
}

/** Whether the target was written. */
async function mirrorFile(
  { real, isExpanded }: Job,
  target: { path: string; name: string },
  filter: Filter,
): Promise<boolean> {
  const name = filter.project.guard.nameOf(real);
  const { mode, isText } = inspect(real, name);
  const file = new AtomicFile({ ...target, mode });
  const sink = (bytes: Uint8Array): Promise<void> | undefined => (file.write(bytes), yieldToSignals());
  try {
    const chunks = readFileChunks(real, { name });
    if (isText && isExpanded) return await filter.run({ path: real, name, chunks }, sink) && file.commit();
    for await (const chunk of chunks) await sink(chunk);
    return file.commit();
  } finally {
    file.discard();
  }
}

function inspect(path: string, name: string): { mode: number; isText: boolean } {
  try {
    const isText = !isBinaryFile(path);
    // The copy stays writable, so that the next run can replace it.
    return { mode: (fs.statSync(path).mode & 0o777) | 0o200, isText };
  } catch (caught) {
    throw ioError(`read ${name}`, caught);
  }
}
