// `expand --out-dir`: a copy of a folder in which the documents are expanded.
import { basename } from "node:path";
import { inputErrorOrThrow, usageError } from "../diagnostics/mod.ts";
import { permissionsOf } from "../project/disk.ts";
import { selectByConfig } from "../project/documents.ts";
import { OutDir } from "../project/out_dir.ts";
import { walk, type WalkEntry } from "../project/walk.ts";
import { AtomicFile, makeFolder } from "../project/writer.ts";
import { ioError } from "../runtime/system_errors.ts";
import type { Context } from "./context.ts";
import { Expansion, type ExpansionOptions } from "./expand.ts";

interface Job extends WalkEntry {
  /** False for a file that the config leaves out, which is copied as it is. */
  isExpanded: boolean;
}

/** Each file goes to the same place below `outDir` as it has below the path that named it. */
export async function mirror(
  context: Context,
  paths: readonly string[],
  options: ExpansionOptions & { outDir: string },
): Promise<{ writtenCount: number; fileCount: number }> {
  const { project, findings, monitor } = context;
  const expansion = await Expansion.open(context, options);
  const outDir = new OutDir(project.guard, options.outDir);
  const jobsOf = async (given: string): Promise<Job[]> => {
    const { path, kind } = project.openNamed(given, "read");
    if (kind === "file") return [{ path, real: path, relative: basename(given), isExpanded: true }];
    if (path === outDir.path) throw usageError(`${given} cannot be mirrored into itself`);
    const entries = walk(project.guard, path, {
      gitignore: true,
      // A site needs the theme or chapter that is a submodule.
      entersRepositories: true,
      enters: ({ real }) => real !== outDir.path,
      onError: findings.addError,
    });
    const kept = new Set(await selectByConfig(project, path, entries));
    return entries.map((entry) => ({ ...entry, isExpanded: kept.has(entry) }));
  };
  let jobs: Job[] = [];
  for (const given of paths) {
    try {
      jobs = jobs.concat(await jobsOf(given));
    } catch (caught) {
      findings.addError(inputErrorOrThrow(caught));
    }
  }

  monitor?.beforeWriting();
  if (findings.exitCode === 0) makeFolder(outDir.path, options.outDir);
  const inputs = new Set(jobs.map(({ real }) => real));
  const targets = new Set<string>();
  let writtenCount = 0;
  for (const [done, job] of jobs.entries()) {
    monitor?.progress(done, jobs.length);
    try {
      const target = outDir.target(job.relative);
      if (inputs.has(target.path)) throw usageError(`cannot write ${target.name}: it is an input`);
      if (targets.has(target.path)) throw usageError(`cannot write ${target.name}: two inputs would go there`);
      targets.add(target.path);
      if (!await mirrorFile(context, expansion, job, target)) continue;
      writtenCount++;
      monitor?.wrote(target.name);
    } catch (caught) {
      findings.addError(inputErrorOrThrow(caught));
    }
  }
  return { writtenCount, fileCount: jobs.length };
}

/** Whether the target was written. */
async function mirrorFile(
  { project, monitor }: Context,
  expansion: Expansion,
  { real, isExpanded }: Job,
  target: { path: string; name: string },
): Promise<boolean> {
  const name = project.guard.nameOf(real);
  const isText = !project.reader.isBinary(real);
  const file = new AtomicFile({ ...target, mode: modeOfCopy(real, name) });
  const sink = (bytes: Uint8Array): Promise<void> | undefined => (file.write(bytes), monitor?.pause());
  try {
    const chunks = project.reader.readChunks(real);
    if (isText && isExpanded) return await expansion.run({ path: real, name }, chunks, sink) && file.commit();
    for await (const chunk of chunks) await sink(chunk);
    return file.commit();
  } finally {
    file.discard();
  }
}

function modeOfCopy(path: string, name: string): number {
  try {
    // The copy stays writable, so that the next run can replace it.
    return permissionsOf(path) | 0o200;
  } catch (caught) {
    throw ioError(`read ${name}`, caught);
  }
}
