// `migrate`: turning another tool's directives into kept pins.
import { type DocsnipError, inputErrorOrThrow } from "../../diagnostics/mod.ts";
import type { Proposal } from "../../project/writer.ts";
import { whenLoaded } from "../../runtime/lazy.ts";
import { oncePerSource } from "../../snippets/source.ts";
import type { EditableText } from "../../text/editable_text.ts";
import { splitKeepingEnds } from "../../text/lines.ts";
import type { Context } from "../context.ts";
import { fillInPlace, type NewPin, withPins } from "./document.ts";
import { type Page, pageOf, ProjectFiles } from "./page.ts";
import { keptPinsIn, overlaps } from "./pin_lines.ts";
import { type MigrationTarget, wordsFor } from "./pinning.ts";
import { directivesIn, pagesOf } from "./search.ts";
import { notConverted, type Tool } from "./tool.ts";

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
