import { basename, dirname } from "node:path";
import { unlessRefused } from "../../diagnostics/mod.ts";
import { mayHoldSettings, type Project } from "../../project/project.ts";
import { whenLoaded } from "../../runtime/lazy.ts";

/** Whether the changes at these real paths may bear on every document. `walked` is the project at its last walk. */
export async function changesSettings(paths: readonly string[], walked: Project, now: Project): Promise<boolean> {
  for (const path of paths) {
    const wasRead = walked.reader.consulted.has(path);
    if (!wasRead && !mayHoldSettings(basename(path))) continue;
    if (!wasRead || !/\.jsonc?$/.test(path)) return true;
    // Most edits of a package.json leave docsnip's settings in it as they were.
    const [before, after] = await whenLoaded(() =>
      [walked, now].map(({ configs }) => unlessRefused(() => JSON.stringify(configs.of(dirname(path)))))
    );
    if (before === undefined || before !== after) return true;
  }
  return false;
}
