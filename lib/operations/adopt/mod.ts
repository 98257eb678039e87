// The `adopt` operation: finds the code blocks that copy a project's sources, and pins them.
import { inputErrorOrThrow } from "../../diagnostics/mod.ts";
import { documentTypeOf } from "../../document/types/mod.ts";
import { findDocuments } from "../../project/documents.ts";
import type { Proposal } from "../../project/writer.ts";
import { decodeEditable, type EditableText } from "../../text/editable_text.ts";
import { applyProposals } from "../apply.ts";
import type { Context } from "../context.ts";
import { type PastedBlock, pastedBlocks } from "./blocks.ts";
import { withPins } from "./document.ts";
import type { Pinned } from "./pinning.ts";
import { SourceIndex } from "./source_index.ts";
import { isTrivial, judge, type JudgeOptions, type Verdict } from "./verdict.ts";

export interface AdoptOptions {
  /** Whether to write the pins, or only to say what they would be. */
  write?: boolean;
  /** Whether to pin a copy whose indentation the pin changes. */
  reindent?: boolean;
}

/** A pasted block that comes from a source. */
export interface Adoption {
  file: string;
  block: PastedBlock;
  verdict: Verdict;
}

/** A document with blocks that are worth a search. */
interface Page {
  path: string;
  name: string;
  before: Uint8Array;
  text: EditableText;
  blocks: PastedBlock[];
}

/** A block that has drifted fails the run. */
export async function adopt(context: Context, paths: readonly string[], options: AdoptOptions): Promise<Adoption[]> {
  const { project, findings, monitor } = context;
  const { write = false, reindent = false } = options;
  const found = await findDocuments(project, paths, { access: write ? "write" : "read", onError: findings.addError });
  const pages = [...found].flatMap(([path, isNamed]) => readPage(context, path, isNamed) ?? []);
  if (pages.length === 0) return [];

  const sources = await SourceIndex.build(context, pages.flatMap(({ blocks }) => blocks.map(({ code }) => code)));
  const resolver = project.resolver();
  const adoptions: Adoption[][] = [];
  const proposals: Proposal[] = [];
  for (const [done, page] of pages.entries()) {
    monitor?.progress(done, pages.length);
    await monitor?.pause();
    const { path, name, before } = page;
    const { own, text } = await adoptPage(page, { sources, reindent, target: { path, resolver } });
    try {
      if (text !== undefined) proposals.push({ path, name, before, after: page.text.encode(text) });
      adoptions.push(own);
    } catch (caught) {
      findings.addError(inputErrorOrThrow(caught).with({ place: { file: name } }));
    }
  }
  if (write) await applyProposals(context, proposals);
  const all = adoptions.flat();
  if (all.some(({ verdict }) => verdict.kind === "drifted")) findings.raiseExitCode(1);
  return all;
}

function readPage({ project, findings }: Context, path: string, isNamed: boolean): Page | undefined {
  const type = documentTypeOf(path);
  if (!type.codeBlocks) {
    const message = "adopt reads only Markdown and MDX, so this file is passed over";
    if (isNamed) findings.add({ severity: "warning", code: "not-searched", file: project.guard.nameOf(path), message });
    return undefined;
  }
  try {
    const before = project.reader.read(path);
    const text = decodeEditable(before);
    const blocks = pastedBlocks(text.text, type).filter(({ code }) => !isTrivial(code));
    return blocks.length > 0 ? { path, name: project.guard.nameOf(path), before, text, blocks } : undefined;
  } catch (caught) {
    findings.addError(inputErrorOrThrow(caught));
    return undefined;
  }
}

/** The verdicts on a page's blocks, and its text with their pins if it gets any. */
async function adoptPage(page: Page, options: JudgeOptions): Promise<{ own: Adoption[]; text?: string }> {
  const own: Adoption[] = [];
  const pins = new Map<PastedBlock, Pinned>();
  for (const block of page.blocks) {
    const verdict = await judge(block, options);
    if (verdict) own.push({ file: page.name, block, verdict });
    if (verdict?.kind === "pinned") pins.set(block, verdict.pinned);
  }
  if (pins.size === 0) return { own };
  const text = await withPins(page.text, pins, options.target);
  for (const adoption of own) {
    const { block, verdict } = adoption;
    if (verdict.kind !== "pinned" || pins.has(block)) continue;
    adoption.verdict = { kind: "unpinnable", copy: verdict.copy, reason: "a pin would not work in its place" };
  }
  return { own, text: pins.size > 0 ? text : undefined };
}
