import { type Diagnostic, type Hint, hintText, quote } from "../../diagnostics/mod.ts";
import { checkExpansion } from "../../text/limits.ts";
import { lineCounter, withLineEnds } from "../../text/lines.ts";
import { didYouMean, firstHintsOnly } from "../../diagnostics/suggest.ts";
import type { Run } from "../dialect.ts";
import type { Catalog, Snippet } from "./catalog.ts";
import { attempt } from "../kit/documents.ts";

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
      const filled = fill(text, { ...filling, lineEnd, hintFor, report });
      if (filled === text) return;
      files.propose(path, encode(filled));
      filling.onChange(file);
    });
  }
}

interface DocumentFilling extends Filling, Pick<Run, "report"> {
  lineEnd: string;
  hintFor(id: string): Hint | undefined;
}

function fill(text: string, filling: DocumentFilling): string {
  const { catalog, closingTag, report } = filling;
  const lineAt = lineCounter(text);
  const lastClosingTag = text.lastIndexOf(closingTag);
  const tag = new RegExp(filling.tag);
  let filled = "";
  let copied = 0;
  let inserted = 0;
  for (let match; (match = tag.exec(text));) {
    const { id, options = "", slash } = match.groups!;
    const placeholder = { id, options, isBare: slash !== undefined };
    const line = lineAt(match.index);
    if (!placeholder.isBare) {
      if (lastClosingTag < tag.lastIndex) {
        report({
          severity: "warning",
          line,
          message: `the tag for ${quote(id)} has no ${closingTag}, and is not filled`,
        });
        continue;
      }
      tag.lastIndex = text.indexOf(closingTag, tag.lastIndex) + closingTag.length;
    }
    const snippets = catalog.get(id);
    if (!snippets) {
      report({ severity: "error", line, message: `no snippet ${quote(id)}`, hint: hintText(filling.hintFor(id)) });
      continue;
    }
    const result = filling.result(snippets, placeholder);
    checkExpansion(inserted += result.length);
    if (filling.wrap && result.includes(closingTag)) {
      const message = `the snippet ${quote(id)} holds ${closingTag}, which would end its block early on the next run`;
      report({ severity: "error", line, message });
      continue;
    }
    filled += text.slice(copied, match.index) +
      withLineEnds(filling.wrap?.(result, placeholder) ?? result, filling.lineEnd);
    copied = tag.lastIndex;
  }
  return filled + text.slice(copied);
}
