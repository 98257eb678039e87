import { type Diagnostic, type DocsnipError, inputErrorOrThrow, usageError } from "../diagnostics/mod.ts";
import type { Access } from "./guard.ts";
import { relativePath } from "./paths.ts";
import type { Project } from "./project.ts";
import { walk, type WalkEntry } from "./walk.ts";

export interface FindOptions {
  access: Access;
  /** Hears of each path that cannot be opened. The others are still found. */
  onError(error: DocsnipError): void;
  /** Hears of what was not searched, though it may have been meant to be. */
  report?(diagnostic: Diagnostic): void;
  /** Whether it is an error when `include` or a named folder selects no file. */
  isCheck?: boolean;
  /** Whether to enter a subfolder. */
  enters?(folder: WalkEntry): boolean;
}

/**
 * The files that `paths` name or hold, each once, by real path. The value says whether the file was named itself: such
 * a file is taken even if a walk would leave it out.
 */
export async function findDocuments(
  project: Project,
  paths: readonly string[],
  options: FindOptions,
): Promise<Map<string, boolean>> {
  const { access, onError, enters } = options;
  const documents = new Map<string, boolean>();
  const keep = await configFilter(project);
  for (const path of paths.length > 0 ? paths : ["."]) {
    try {
      const entry = project.openNamed(path, access);
      if (entry.kind === "file") documents.set(entry.path, true);
      else if (entry.kind !== "folder") throw usageError(`${path} is not a regular file`);
      else {
        for (const { path, real } of keep(walk(project.guard, entry.path, { gitignore: true, onError, enters }))) {
          const isBarred = real !== path && project.guard.refusal({ path: real, kind: "file" }, access);
          if (!isBarred && !documents.has(real)) documents.set(real, false);
        }
      }
    } catch (caught) {
      onError(inputErrorOrThrow(caught));
    }
  }
  return documents;
}

/** Applies the config's `include` and `exclude`. A glob that matches a folder covers all that is in it. */
export async function configFilter({ config }: Project): Promise<(entries: WalkEntry[]) => WalkEntry[]> {
  if (!config.include && !config.exclude) return (entries) => entries;
  const { globFilter } = await import("../text/globs.ts");
  const [include, exclude] = await Promise.all(
    [config.include, config.exclude].map((globs) =>
      globs && globFilter(
        globs.map((glob) => glob.replace(/^\/|\/$/g, "") || ".").flatMap((glob) => [glob, `${glob}/**`]),
      )
    ),
  );
  return (entries) => {
    const all = entries.map((entry) => ({ entry, relative: relativePath(config.folder, entry.path) }));
    const excluded = new Set(exclude?.(all));
    return (include?.(all) ?? all).filter((candidate) => !excluded.has(candidate)).map(({ entry }) => entry);
  };
}
