// Lets the command run from its source in a clone where nothing was installed. The builds leave this file out.
import process from "node:process";
import { codeOf } from "./system_errors.ts";

interface Runtimes {
  Deno?: { mainModule: string; permissions: { querySync(permission: { name: "run" }): { state: string } } };
  Bun?: {
    plugin(plugin: { name: string; setup(builder: BunBuilder): void }): void;
    resolveSync(name: string, folder: string): string;
  };
}

interface BunBuilder {
  onResolve(
    which: { filter: RegExp; namespace: string },
    resolve: (found: { path: string; importer: string }) => { path: string; namespace: string },
  ): void;
}

const RESTARTED = "DOCSNIP_RESTARTED";

/** What `load` imports, with the packages that it needs from node_modules, or else from the runtime's own cache. */
export async function importFromSource<T>(load: () => Promise<T>): Promise<T> {
  const { Deno, Bun } = globalThis as Runtimes;
  // Bun downloads a missing `name@1` by itself, but does not know Deno's `npm:` before it.
  Bun?.plugin({
    name: "npm specifiers",
    setup: (builder) =>
      builder.onResolve({ filter: /./, namespace: "npm" }, ({ path, importer }) => ({
        path: Bun.resolveSync(path, importer.replace(/[^\\/]*$/, "")),
        namespace: "file",
      })),
  });
  try {
    return await load();
  } catch (caught) {
    const mayRestart = Deno?.permissions.querySync({ name: "run" }).state === "granted" && !process.env[RESTARTED];
    if (!mayRestart || codeOf(caught) !== "ERR_MODULE_NOT_FOUND") throw caught;
    // Deno takes packages either from node_modules or from its cache, and cannot change its mind once it has started.
    // deno.json chooses node_modules, which has the locked versions and needs no network.
    const { spawnSync } = await import("node:child_process");
    const words = [
      "run",
      "--allow-all",
      "--quiet",
      "--node-modules-dir=none",
      Deno.mainModule,
      ...process.argv.slice(2),
    ];
    const { status } = spawnSync(process.execPath, words, {
      stdio: "inherit",
      env: { ...process.env, [RESTARTED]: "1" },
    });
    process.exit(status ?? 2);
  }
}
