// `migrate`: turning another tool's directives into kept pins, and telling which tools a project uses.
import { type DocsnipError, inputErrorOrThrow, unlessRefused } from "../../diagnostics/mod.ts";
import { findDocuments } from "../../project/documents.ts";
import type { Proposal } from "../../project/writer.ts";
import { whenLoaded } from "../../runtime/lazy.ts";
import { oncePerSource } from "../../snippets/source.ts";
import { decodeEditable, type EditableText } from "../../text/editable_text.ts";
import { isBinary } from "../../text/encoding.ts";
import { type LineRange, splitKeepingEnds } from "../../text/lines.ts";
import { firstIndexWhere } from "../../text/sorted.ts";
import type { Context } from "../context.ts";
import { fillInPlace, type NewPin, withPins } from "./document.ts";
import { type Page, pageOf, ProjectFiles } from "./page.ts";
import { keptPinsIn } from "./pin_lines.ts";
import { isStale, type MigrationTarget, wordsFor } from "./pinning.ts";
import { type Directive, notConverted, type Tool } from "./tool.ts";
import { TOOLS } from "./tools/mod.ts";

export { TOOLS };

export interface MigrateOptions {
  tool: Tool;
  /** Whether the proposals are going to be written. */
  writes: boolean;
}

export interface Migration {
  /** Each with the number of its new pins. */
  proposals: (Proposal & { pins: number })[];
  /** How many directives stay. Each is an error among the findings. */
  left: number;
}

/** Proposes the documents with the tool's directives turned into pins, where that changes nothing for a reader. */
export async function planMigration(
  context: Context,
  paths: readonly string[],
  { tool, writes }: MigrateOptions,
): Promise<Migration> {
  const { project, findings } = context;
  const files = new ProjectFiles(project);
  const resolver = project.resolver({ cache: files.cache });
  const isMigrated = oncePerSource(({ path, text }) => {
    const page = tool.documents.test(path) ? pageOf(path, text, files) : undefined;
    return page !== undefined && (keptPinsIn(page.lines).length > 0 || directivesIn(page, tool).length > 0);
  });
  const migration: Migration = { proposals: [], left: 0 };
  for await (const { page, before, document } of pagesOf(context, paths, { files, tools: [tool], writes })) {
    const { path } = page;
    const name = project.guard.nameOf(path);
    const { pins, left } = await convert(page, document, { path, resolver, tool, isMigrated });
    for (const [line, error] of left) findings.add({ ...error.toDiagnostic(), file: name, line: line + 1 });
    migration.left += left.length;
    if (pins.size === 0) continue;

    const lines = splitKeepingEnds(document.text);
    const notice = tool.noticeIn?.(page);
    if (notice) findings.add({ severity: "warning", code: "not-converted", file: name, ...notice.warning });
    if (notice && left.length === 0) lines.fill("", notice.lines.start, notice.lines.end);
    try {
      const after = document.encode(withPins(lines, pins, document.lineEnd));
      migration.proposals.push({ path, name, before, after, pins: pins.size });
    } catch (caught) {
      findings.add(inputErrorOrThrow(caught).toDiagnostic({ file: name }));
      migration.left += pins.size;
    }
  }
  return migration;
}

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
      const isMeant = ({ mayBeProse, read }: Directive): boolean =>
        !mayBeProse || unlessRefused(() => !isStale(read(), tool)) === true;
      if (!inUse.has(tool) && await whenLoaded(() => directives.some(isMeant))) inUse.add(tool);
    }
  }
  return usages.filter(({ tool }) => inUse.has(tool)).sort((a, b) => b.directives - a.directives);
}

async function* pagesOf(
  { project, findings: { addError: onError }, monitor }: Context,
  paths: readonly string[],
  { files, tools, writes }: { files: ProjectFiles; tools: readonly Tool[]; writes: boolean },
): AsyncGenerator<{ page: Page; before: Uint8Array; document: EditableText }> {
  const found = await findDocuments(project, paths, { access: writes ? "write" : "read", onError });
  const documents = [...found.keys()].filter((path) => tools.some((tool) => tool.documents.test(path)));
  for (const [done, path] of documents.entries()) {
    monitor?.progress(done, documents.length);
    await monitor?.pause();
    let before: Uint8Array;
    try {
      before = project.reader.read(path);
    } catch (caught) {
      onError(inputErrorOrThrow(caught));
      continue;
    }
    // `update` does not search a binary file for pins.
    if (isBinary(before)) continue;
    const document = decodeEditable(before);
    yield { page: pageOf(path, document.text, files), before, document };
  }
}

/** What a pin has written is its source's text, whatever it looks like. */
function directivesIn(page: Page, tool: Tool): Directive[] {
  const pinned = keptPinsIn(page.lines);
  return [...tool.find(page)].filter(({ line }) => !overlaps(pinned, { start: line, end: line + 1 }));
}

/** The pins for a page's directives, and for each directive that stays, the index of its line and the cause. */
async function convert(
  page: Page,
  { text }: EditableText,
  target: MigrationTarget,
): Promise<{ pins: Map<NewPin, string[]>; left: [number, DocsnipError][] }> {
  const pinned = keptPinsIn(page.lines);
  const tried = new Map<NewPin, number>();
  const left: [number, DocsnipError][] = [];
  let reached = 0;
  for (const { line, read } of directivesIn(page, target.tool)) {
    try {
      const reading = await whenLoaded(read);
      if (reading.replaces.start < reached || overlaps(pinned, reading.replaces)) {
        throw notConverted("its block is another directive's, or a pin's");
      }
      tried.set({ reading, words: await wordsFor(reading, target) }, line);
      reached = reading.replaces.end;
    } catch (caught) {
      left.push([line, inputErrorOrThrow(caught)]);
    }
  }
  const pins = tried.size === 0 ? new Map() : await fillInPlace(splitKeepingEnds(text), [...tried.keys()], target);
  for (const [pin, line] of tried) {
    if (pins.has(pin)) continue;
    left.push([line, notConverted("update would not see a pin in this place, or would show other lines there")]);
  }
  return { pins, left: left.sort(([a], [b]) => a - b) };
}

/** `ranges` are ascending, and apart. */
function overlaps(ranges: readonly LineRange[], { start, end }: LineRange): boolean {
  return ranges[firstIndexWhere(ranges, (range) => range.end > start)]?.start < end;
}
