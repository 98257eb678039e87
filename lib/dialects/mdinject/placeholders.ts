// Filling the placeholders of documents, for mdinject and its fork alike.
import { type Diagnostic, DocsnipError, type Hint, inputErrorOrThrow, quote } from "../../diagnostics/mod.ts";
import { lineCounter, withLineEnds } from "../../text/lines.ts";
import { didYouMean, firstHintsOnly } from "../../diagnostics/suggest.ts";
import type { Run } from "../dialect.ts";
import type { Catalog, Snippet } from "./catalog.ts";
import { checkOldBody, loneMarker } from "../kit/damage.ts";
import { attempt } from "../kit/documents.ts";
import { Splicer } from "../kit/splicer.ts";

export interface Placeholder {
  id: string;
  options: string;
  /** Whether it is a single tag, with no body and no closing tag. */
  isBare: boolean;
}

export interface Filling {
  catalog: Catalog;
  /** Global. Matches a bare or an opening tag, with the groups `id`, `options` if any, and `slash` if it is bare. */
  tag: RegExp;
  closingTag: string;
  /** What the snippets come to, with LF line ends. */
  result(snippets: readonly Snippet[], placeholder: Placeholder): string;
  /** Puts tags around a result, so that a later run can refresh it. Without it the result stands alone. */
  wrap?(result: string, placeholder: Placeholder): string;
  onChange(name: string): void;
}

/** Fills every placeholder in the documents. One that cannot be filled is reported, and stays as it is. */
export function fillDocuments(paths: Iterable<string>, filling: Filling, run: Run): void {
  const { files } = run;
  const hintFor = firstHintsOnly((id) => didYouMean(id, filling.catalog.keys()));
  for (const path of paths) {
    attempt(path, run, () => {
      const file = files.nameOf(path);
      const { text, lineEnd, encode } = files.readDocument(path);
      const report = (diagnostic: Diagnostic): void => run.report({ file, ...diagnostic });
      const filled = fill(text, { ...filling, lineEnd, hintFor, report, checking: run.checking });
      if (filled === text) return;
      files.propose(path, encode(filled));
      filling.onChange(file);
    });
  }
}

interface DocumentFilling extends Filling, Pick<Run, "report" | "checking"> {
  lineEnd: string;
  hintFor(id: string): Hint | undefined;
}

/** The words of an opening or bare tag, however its case, quotes and outer signs are spelled. */
const LIKE_A_TAG = /snippet\s+id\s*=/i;

function fill(text: string, filling: DocumentFilling): string {
  const { closingTag, report } = filling;
  const lineAt = lineCounter(text);
  const tag = new RegExp(filling.tag);
  const splicer = new Splicer(text);
  let closingAt = text.indexOf(closingTag);
  /** The closing tag that the last opening tag was given, rightly or not. */
  let claimedAt = -1;
  const passClosingTags = (limit: number): void => {
    for (; closingAt >= 0 && closingAt < limit; closingAt = text.indexOf(closingTag, closingAt + 1)) {
      // Only a closing tag directly below a fence was surely written by the tool. Another may be prose.
      const followsFence = /```\r?\n$/.test(text.slice(Math.max(0, closingAt - 5), closingAt));
      if (closingAt > claimedAt && followsFence) report({ ...loneMarker("end", filling), line: lineAt(closingAt) });
    }
  };
  for (let match; (match = tag.exec(text));) {
    const { id, options = "", slash } = match.groups!;
    const placeholder = { id, options, isBare: slash !== undefined };
    passClosingTags(match.index);
    const line = lineAt(match.index);
    passClosingTags(tag.lastIndex);
    if (!placeholder.isBare && closingAt < 0) {
      report({ ...loneMarker("start", filling), line });
      continue;
    }
    if (!placeholder.isBare) claimedAt = closingAt;
    let block: string;
    try {
      block = blockFor(placeholder, filling);
      if (!placeholder.isBare) {
        // The new block's own opening tag must not excuse one in the old body.
        const body = block.slice(filling.wrap ? block.indexOf("\n") : 0);
        checkOldBody(text.slice(tag.lastIndex, closingAt), body, (old) => LIKE_A_TAG.test(old));
        tag.lastIndex = closingAt + closingTag.length;
      }
    } catch (caught) {
      report({ ...inputErrorOrThrow(caught).toDiagnostic(), line });
      continue;
    }
    splicer.replace(match.index, tag.lastIndex, withLineEnds(block, filling.lineEnd));
  }
  passClosingTags(text.length);
  return splicer.result();
}

/** What takes a placeholder's place, with LF line ends. */
function blockFor(placeholder: Placeholder, filling: DocumentFilling): string {
  const { id } = placeholder;
  const { catalog, closingTag, hintFor, wrap } = filling;
  const snippets = catalog.get(id);
  if (!snippets) throw new DocsnipError(`no snippet ${quote(id)}`, { code: "no-selection", hint: hintFor(id) });
  const result = filling.result(snippets, placeholder);
  if (wrap && result.includes(closingTag)) {
    const message = `the snippet ${quote(id)} holds ${closingTag}, which would end its block early on the next run`;
    throw new DocsnipError(message, { code: "unfit-text" });
  }
  return wrap?.(result, placeholder) ?? result;
}
