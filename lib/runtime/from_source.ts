// Lets the command run from its source in a clone where nothing was installed. The builds leave this file out.
import process from "node:process";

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

const { Deno, Bun } = globalThis as Runtimes;
const RESTARTED = "DOCSNIP_RESTARTED";

/** What `load` imports, with the packages that it needs from node_modules, or else from the runtime's own cache. */
export async function importFromSource<T>(load: () => Promise<T>): Promise<T> {
  if (Bun) teachNpmSpecifiers(Bun);
  if (Deno && !await hasPackages()) await restartWithCache(Deno);
  return await load();
}

/** Bun downloads a missing package by itself, but does not know Deno's `npm:name@1` for it. */
function teachNpmSpecifiers(bun: NonNullable<Runtimes["Bun"]>): void {
  bun.plugin({
    name: "npm specifiers",
    setup: (builder) =>
      builder.onResolve({ filter: /./, namespace: "npm" }, ({ path, importer }) => ({
        path: bun.resolveSync(path.replace(/(?<=.)@[^/]*/, ""), importer.replace(/[^\\/]*$/, "")),
        namespace: "file",
      })),
  });
}

/** The smallest package stands for all. */
function hasPackages(): Promise<boolean> {
  return import("npm:fastest-levenshtein@1").then(() => true, () => false);
}

/**
 * Deno takes packages either from node_modules or from its cache, and settles which before it starts. deno.json chooses
 * node_modules, which has the locked versions and needs no network.
 */
async function restartWithCache(deno: NonNullable<Runtimes["Deno"]>): Promise<void> {
  if (deno.permissions.querySync({ name: "run" }).state !== "granted" || process.env[RESTARTED]) return;
  const { spawnSync } = await import("node:child_process");
  const words = ["run", "--allow-all", "--quiet", "--node-modules-dir=none", deno.mainModule, ...process.argv.slice(2)];
  const env = { ...process.env, [RESTARTED]: "1" };
  process.exit(spawnSync(process.execPath, words, { stdio: "inherit", env }).status ?? 2);
}
