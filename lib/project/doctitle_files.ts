// Which doctitle file each document takes its doclines from.
import { resolve } from "node:path";
import { type Diagnostic, inputErrorOrThrow } from "../diagnostics/mod.ts";
import type { Doctitles } from "../document/doctitles/doctitles.ts";
import { whenLoaded } from "../runtime/lazy.ts";
import { decodeText } from "../text/encoding.ts";
import { kindOf } from "./disk.ts";
import { byFolder, childPath } from "./paths.ts";
import type { Project } from "./project.ts";

type Warn = (diagnostic: Diagnostic) => void;

export const USUAL_DOCSRC = "pimydoc";
export const BACKUP_SUFFIX = "_pimydoc_backup";

/** A doctitle file gets no doclines, nor does an editor's or a run's backup. */
export function takesDoclines(path: string, docsrc: string): boolean {
  return path !== docsrc && path !== `${docsrc}~` && !path.endsWith(BACKUP_SUFFIX);
}

/** A project's doctitle files, each read once: the named one, or else a config's, or else `pimydoc` in a root. */
export class DoctitleFiles {
  readonly #project: Project;
  readonly #named: string | undefined;
  readonly #usualByRoot = new Map<string, string | undefined>();
  readonly #loaded = new Map<string, Promise<Doctitles>>();
  readonly #realPaths: string[] = [];

  constructor(project: Project, named: string | undefined) {
    this.#project = project;
    this.#named = named === undefined ? undefined : resolve(project.guard.cwd, named);
  }

  async forFolder(folder: string, warn: Warn): Promise<Doctitles | undefined> {
    const file = await whenLoaded(() => this.#fileFor(folder));
    return file === undefined ? undefined : await this.#load(file, warn);
  }

  async forPaths(paths: readonly string[], warn: Warn): Promise<Map<string, Doctitles>> {
    const groups = await whenLoaded(() => this.#groupByFile(paths));
    const loaded: [Doctitles, string[]][] = [];
    for (const [file, group] of groups) loaded.push([await this.#load(file, warn), group]);
    const doctitlesByPath = new Map<string, Doctitles>();
    for (const [doctitles, group] of loaded) {
      for (const path of this.#takingDoclines(group, doctitles)) doctitlesByPath.set(path, doctitles);
    }
    return doctitlesByPath;
  }

  #takingDoclines(paths: readonly string[], doctitles: Doctitles): string[] {
    return doctitles.docsrc.filter(paths.filter((path) => this.#realPaths.every((own) => takesDoclines(path, own))));
  }

  #groupByFile(paths: readonly string[]): Map<string, string[]> {
    const groups = new Map<string, string[]>(this.#named === undefined ? [] : [[this.#named, []]]);
    for (const [folder, neighbours] of byFolder(paths)) {
      const file = this.#fileFor(folder);
      if (file === undefined) continue;
      const group = groups.get(file) ?? [];
      groups.set(file, group);
      for (const path of neighbours) group.push(path);
    }
    return groups;
  }

  #fileFor(folder: string): string | undefined {
    const { configs, reader } = this.#project;
    return this.#named ?? configs.docsrcOf(folder) ?? this.#usualFileIn(reader.roots.of(folder));
  }

  #usualFileIn(root: string): string | undefined {
    if (!this.#usualByRoot.has(root)) {
      const path = childPath(root, USUAL_DOCSRC);
      const kind = kindOf(path) ?? this.#project.guard.overlay.kindOf(path);
      this.#usualByRoot.set(root, kind === "file" ? path : undefined);
    }
    return this.#usualByRoot.get(root);
  }

  #load(path: string, warn: Warn): Promise<Doctitles> {
    if (!this.#loaded.has(path)) this.#loaded.set(path, this.#parse(path, warn));
    return this.#loaded.get(path)!;
  }

  async #parse(path: string, warn: Warn): Promise<Doctitles> {
    const { guard, reader } = this.#project;
    const [{ parseDocsrc }, { Doctitles }] = await Promise.all([
      import("../document/doctitles/docsrc.ts"),
      import("../document/doctitles/doctitles.ts"),
    ]);
    try {
      if (path === this.#named) guard.allowNamed(path, "read");
      const name = guard.nameOf(path);
      const real = reader.locate(path);
      this.#realPaths.push(real);
      const { text, warning } = decodeText(reader.read(real), name);
      if (warning) warn({ severity: "warning", code: "encoding", message: warning });
      return new Doctitles(await parseDocsrc(text, name, warn));
    } catch (caught) {
      throw inputErrorOrThrow(caught).with({ code: "bad-config", exitCode: 2 });
    }
  }
}
