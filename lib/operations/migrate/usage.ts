// `migrate` with no `--from`: telling which tools a project uses.
import { unlessRefused } from "../../diagnostics/mod.ts";
import { whenLoaded } from "../../runtime/lazy.ts";
import type { Context } from "../context.ts";
import { ProjectFiles } from "./page.ts";
import { isStale } from "./pinning.ts";
import { directivesIn, pagesOf } from "./search.ts";
import type { Directive, Tool } from "./tool.ts";
import { TOOLS } from "./tools/mod.ts";

/** How much a project uses a tool. */
export interface Usage {
  name: string;
  directives: number;
  documents: number;
}

/** The tools whose directives the documents hold, the most used first. */
export async function findTools(context: Context, paths: readonly string[]): Promise<Usage[]> {
  const usages = Object.entries(TOOLS).map(([name, tool]) => ({ name, tool, directives: 0, documents: 0 }));
  const inUse = new Set<Tool>();
  const search = { files: new ProjectFiles(context.project), tools: Object.values(TOOLS), writes: false };
  for await (const { page } of pagesOf(context, paths, search)) {
    for (const usage of usages.filter(({ tool }) => tool.documents.test(page.path))) {
      const { tool } = usage;
      const directives = directivesIn(page, tool);
      usage.directives += directives.length;
      if (directives.length > 0) usage.documents++;
      // A line that could be prose shows that the tool is in use only if the tool would leave its block as it is.
      const isMeant = ({ mayBeProse, read }: Directive): boolean =>
        !mayBeProse || unlessRefused(() => !isStale(read(), tool)) === true;
      if (!inUse.has(tool) && await whenLoaded(() => directives.some(isMeant))) inUse.add(tool);
    }
  }
  return usages.filter(({ tool }) => inUse.has(tool)).sort((a, b) => b.directives - a.directives);
}
