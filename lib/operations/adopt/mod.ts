import { documentTypeOf } from "../../document/types/mod.ts";
import { BoundedCache } from "../../snippets/bounded_cache.ts";
import type { Source } from "../../snippets/source.ts";
import { type DocsnipError, inputErrorOrThrow, unlessRefused } from "../../diagnostics/mod.ts";
import { decodeEditable } from "../../text/editable_text.ts";
import { MAX_TEXT_BYTES } from "../../text/limits.ts";
import { splitLines } from "../../text/lines.ts";
import { findDocuments } from "../../project/documents.ts";
import { sourceAt } from "../inventory.ts";
import type { Project } from "../../project/project.ts";
import { walk } from "../../project/walk.ts";
import type { Proposal } from "../../project/writer.ts";
import { type Block, pastedBlocks } from "./blocks.ts";
import { type Copy, copyIn, type Drift, driftIn, linesOnOffer } from "./copies.ts";
import { withPins } from "./document.ts";
import { LineIndex, tellingLines } from "./line_index.ts";
import { pinBlock, type Pinned, type Target } from "./pinning.ts";

/** What became of one pasted block. */
export type Verdict =
  | { kind: "pinned"; copy: Copy; pinned: Pinned }
  | { kind: "unpinnable"; copy: Copy; reason: string }
  | { kind: "ambiguous"; copies: Copy[] }
  | { kind: "drifted"; drift: Drift };

export interface AdoptOptions {
  /** Whether the proposals are going to be written. */
  writes: boolean;
  onError(error: DocsnipError): void;
  onVerdict(verdict: Verdict, place: { file: string; block: Block }): void;
  onProgress(done: number, total: number): void;
}

/** A block with fewer lines of words, or fewer characters that are not blank, could be anyone's. */
const LEAST = { lines: 2, characters: 30, linesOfDrift: 3 };
/** How many of the files that hold a block's lines are searched for the block itself. */
const MAX_CANDIDATES = 50;
const MAX_DRIFT_CANDIDATES = 3;

/** Finds the fenced blocks that copy the project's sources, and proposes the documents with the exact copies pinned. */
export async function planAdoption(
  project: Project,
  paths: readonly string[],
  options: AdoptOptions,
): Promise<Proposal[]> {
  const { writes, onError, onVerdict, onProgress } = options;
  const found = await findDocuments(project, paths, { access: writes ? "write" : "read", onError });
  const documents = [...found.keys()].filter((path) => documentTypeOf(path).hasQuoteMarks).flatMap((path) => {
    try {
      const before = project.reader.read(path);
      const document = decodeEditable(before);
      const blocks = pastedBlocks(splitLines(document.text)).filter(({ code }) => !isTrivial(code));
      return blocks.length > 0 ? [{ path, name: project.guard.nameOf(path), before, document, blocks }] : [];
    } catch (caught) {
      onError(inputErrorOrThrow(caught));
      return [];
    }
  });
  if (documents.length === 0) return [];

  const sourcesLike = indexSources(project, documents.flatMap(({ blocks }) => blocks), onProgress);
  const resolver = project.resolver();
  const proposals: Proposal[] = [];
  for (const [done, { path, name, before, document, blocks }] of documents.entries()) {
    onProgress(done, documents.length);
    const target = { path, resolver };
    const pins = new Map<Block, Pinned>();
    const verdicts = new Map<Block, Verdict>();
    for (const block of blocks) {
      const verdict = await judge(block, sourcesLike(block), target);
      if (verdict) verdicts.set(block, verdict);
      if (verdict?.kind === "pinned") pins.set(block, verdict.pinned);
    }
    const text = pins.size > 0 ? await withPins(document, pins, target) : document.text;
    for (const [block, verdict] of verdicts) {
      const isDropped = verdict.kind === "pinned" && !pins.has(block);
      const reason = "a pin would not work in its place";
      onVerdict(isDropped ? { kind: "unpinnable", copy: verdict.copy, reason } : verdict, { file: name, block });
    }
    try {
      if (pins.size > 0) proposals.push({ path, name, before, after: document.encode(text) });
    } catch (caught) {
      onError(inputErrorOrThrow(caught).with({ place: { file: name } }));
    }
  }
  return proposals;
}

function isTrivial(code: readonly string[]): boolean {
  return tellingLines(code).length < LEAST.lines || code.join("").replace(/\s+/g, "").length < LEAST.characters;
}

/** Reads every source once, and gives the few that a block may come from. */
function indexSources(
  project: Project,
  blocks: readonly Block[],
  onProgress: AdoptOptions["onProgress"],
): (block: Block) => Source[] {
  const index = new LineIndex(blocks.flatMap(({ code }) => tellingLines(code)));
  const cache = new BoundedCache<Source>(MAX_TEXT_BYTES / 4);
  const load = (path: string): Source | undefined => {
    const known = cache.get(path);
    if (known) return known;
    const source = unlessRefused(() => sourceAt(project, path));
    return source && cache.set(path, source, source.text.length);
  };
  // The code blocks of other pages are copies themselves, and every licence is much like another.
  const entries = walk(project.guard, project.guard.root, { gitignore: true, skipLinks: true, onError: () => {} })
    .filter(({ real }) => !documentTypeOf(real).isProse && !/[\\/](?:LICEN[CS]E|COPYING)[^\\/]*$/.test(real));
  for (const [done, { real }] of entries.entries()) {
    onProgress(done, entries.length);
    const source = load(real);
    if (source) index.add(real, linesOnOffer(source));
  }
  return ({ code }) => index.likeliest(tellingLines(code)).slice(0, MAX_CANDIDATES).flatMap((path) => load(path) ?? []);
}

async function judge(
  block: Block,
  sources: readonly Source[],
  target: Target,
): Promise<Verdict | undefined> {
  const all = sources.flatMap((source) => copyIn(source, block.code) ?? []);
  if (all.length === 0) {
    if (tellingLines(block.code).length < LEAST.linesOfDrift) return undefined;
    const drifts = sources.slice(0, MAX_DRIFT_CANDIDATES).flatMap((source) => driftIn(source, block.code) ?? []);
    return drifts.length > 0
      ? { kind: "drifted", drift: drifts.sort((a, b) => b.likeness - a.likeness)[0] }
      : undefined;
  }
  const copies = [all.filter(({ isWhole }) => isWhole), all.filter(({ names }) => names.length > 0), all]
    .find(({ length }) => length > 0)!;
  const [copy] = copies;
  const isRepeated = copy.names.length === 0 && copy.ranges.length > 1;
  if (copies.length > 1 || isRepeated || sources.length === MAX_CANDIDATES) return { kind: "ambiguous", copies };
  if (block.lead === undefined) return { kind: "unpinnable", copy, reason: "its fence is on a list marker's line" };
  const pinned = await pinBlock(block, copy, target);
  if (!pinned) return { kind: "unpinnable", copy, reason: "a pin would change its indentation or layout" };
  return { kind: "pinned", copy, pinned };
}
