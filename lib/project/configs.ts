import { dirname, resolve } from "node:path";
import { type Config, configFilesIn, loadConfig } from "./config.ts";
import { kindOf } from "./disk.ts";
import { DiskReader } from "./disk_reader.ts";
import { Guard } from "./guard.ts";
import { childPath, isInside } from "./paths.ts";

/**
 * Says which config governs a folder: the nearest one from there up to its root, whole, wherever the run starts. Each
 * file is read once. The methods may throw `NotLoaded`.
 */
export class Configs {
  readonly #guard: Guard;
  readonly #reader: DiskReader;
  readonly #namedPath: string | undefined;
  #named: Config | undefined;
  readonly #files = new Map<string, string[]>();
  readonly #governing = new Map<string, Config>();

  /** A `named` config file governs every folder, and no other is read. */
  constructor(guard: Guard, reader: DiskReader, named: string | undefined) {
    this.#guard = guard;
    this.#reader = reader;
    this.#namedPath = named === undefined ? undefined : resolve(guard.cwd, named);
  }

  /** The config that governs a real folder. */
  of(folder: string): Config {
    if (this.#namedPath !== undefined) return this.#named ??= this.#loadNamed(this.#namedPath);
    let config = this.#governing.get(folder);
    if (!config) this.#governing.set(folder, config = this.#find(folder));
    return config;
  }

  /**
   * The doctitle file that the configs give a real folder. Only this setting is inherited: an inner config that does not
   * name the file must not switch off the check of doclines.
   */
  docsrcOf(folder: string): string | undefined {
    const { docsrc, folder: own } = this.of(folder);
    const root = this.#reader.roots.of(own);
    const hasOuter = this.#namedPath === undefined && own !== root && isInside(root, own);
    return docsrc ?? (hasOuter ? this.docsrcOf(dirname(own)) : undefined);
  }

  /** Whether a real folder seems to have a config of its own. That config is not checked, so this never throws. */
  startsIn(folder: string): boolean {
    return this.#namedPath === undefined && this.#filesIn(folder).length > 0;
  }

  #find(folder: string): Config {
    const { cwd, root: projectRoot } = this.#guard;
    const root = this.#reader.roots.of(folder);
    // A file that belongs to no project is treated like those in the working folder.
    if (!isInside(root, folder)) return this.of(isInside(projectRoot, cwd) ? cwd : projectRoot);
    for (const path of this.#filesIn(folder)) {
      const config = loadConfig(path, this.#readerFor(folder));
      if (config) return config;
    }
    return folder === root ? { folder, defaults: {} } : this.of(dirname(folder));
  }

  #filesIn(folder: string): string[] {
    let files = this.#files.get(folder);
    if (!files) {
      const has = (name: string): boolean => {
        if (!this.#guard.mayHold(folder, name)) return false;
        const path = childPath(folder, name);
        return (kindOf(path) ?? this.#guard.overlay.kindOf(path)) === "file";
      };
      this.#files.set(folder, files = configFilesIn(folder, has, this.#readerFor(folder)));
    }
    return files;
  }

  /** A named document of another repository keeps its config, even where pins may read nothing. */
  #readerFor(folder: string): DiskReader {
    const isOpen = !this.#guard.refusal({ path: folder, kind: "folder" }, "read");
    return isOpen ? this.#reader : new DiskReader(new Guard(this.#guard.cwd, folder));
  }

  #loadNamed(path: string): Config {
    this.#guard.allowNamed(path, "read");
    return loadConfig(path, this.#reader) ?? { folder: dirname(path), path, defaults: {} };
  }
}
