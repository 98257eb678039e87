// Collecting the snippets of all sources by id, for mdinject and its fork alike.
import { extname } from "node:path";
import { quote } from "../../diagnostics/mod.ts";
import type { Run } from "../dialect.ts";
import { COMMENT_SIGNS, type CommentSigns, findRegions, type Region } from "./markers.ts";
import { shapeSnippet } from "./shape.ts";
import { attempt } from "../kit/documents.ts";
import { filesIn, type Tree } from "./trees.ts";

export interface Snippet extends Omit<Region, "text"> {
  /** The fence title of its source type. */
  title: string;
  /** Shaped on first use: snippets nest, so shaping them all could cost far more than reading them. */
  code(): string;
}

/** By id: one snippet for each source type that has the id, in the order of the types. */
export type Catalog = ReadonlyMap<string, readonly Snippet[]>;

export interface Sources extends Tree {
  /** One for each extension, by position. */
  titles: readonly string[];
  markerPattern(signs: CommentSigns): RegExp;
  /** Whether `<< step2` may end `step`, when nothing else does. */
  takesLongerEnds?: boolean;
  onRead(name: string): void;
}

/** Undefined when a source is at fault in a way that must leave every document alone. The faults are reported. */
export function collectSnippets(sources: Sources, run: Run): Catalog | undefined {
  const { files, report } = run;
  const { takesLongerEnds } = sources;
  const paths = filesIn(sources, run);
  const catalog = new Map<string, Snippet[]>();
  let isSound = true;
  for (const [position, extension] of sources.extensions.entries()) {
    const ofType = paths.filter((path) => path === sources.root || extname(path) === extension);
    const signs = COMMENT_SIGNS.get(extension);
    if (ofType.length === 0) continue;
    if (!signs) {
      const message = `sources of the type ${quote(extension)} have no marker syntax`;
      const hint = `the types are ${[...COMMENT_SIGNS.keys()].join(" ")}`;
      report({ severity: "error", code: "bad-source", file: files.nameOf(ofType[0]), message, hint });
      isSound = false;
      continue;
    }
    const pattern = sources.markerPattern(signs);
    const title = sources.titles[position] ?? "";
    const known = new Set<string>();
    for (const path of ofType) {
      const name = files.nameOf(path);
      sources.onRead(name);
      const source = attempt(path, run, () => files.readText(path)) ?? "";
      const { regions, faults } = findRegions(source, { file: name, pattern, takesLongerEnds });
      for (const fault of faults) report(fault);
      isSound &&= faults.every(({ severity }) => severity === "warning");
      for (const { text, ...region } of regions) {
        if (known.has(region.id)) continue;
        known.add(region.id);
        let shaped: string | undefined;
        const code = (): string => shaped ??= shapeSnippet(text, signs, pattern);
        catalog.set(region.id, [...catalog.get(region.id) ?? [], { ...region, title, code }]);
      }
    }
  }
  return isSound ? catalog : undefined;
}

export function fenced(title: string, code: string): string {
  return `\`\`\`${title}\n${code}\n\`\`\``;
}
