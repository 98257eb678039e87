// Decides whether docsnip wrote an old body, and so may replace it. A current body never comes here.
import { DocsnipError, unlessRefused } from "../../diagnostics/mod.ts";
import { isUrl } from "../../snippets/reader.ts";
import { isBlank, joinLines, splitLines } from "../../text/lines.ts";
import { refuseDamagedBody } from "./damage.ts";
import { escapedLine } from "./kept_body.ts";
import { targetOf } from "./link.ts";
import { type BodyShape, type OldBody, readOldBody } from "./old_body.ts";
import type { ResolvedPin } from "./resolved_pin.ts";
import { refuseUnrelatedText } from "./unrelated_text.ts";

/** Throws unless docsnip wrote the old body. `right` is the body that should stand there, if it can be made. */
export function checkReplaceable(resolved: ResolvedPin, old: OldBody, right: string | undefined): void {
  refuseDamagedBody(resolved, old, right);
  if (resolved.shape.isBlock || right === undefined) return;
  const unwrap = (line: string): string => old.frame.unwrap(line) ?? line;
  refuseUnrelatedText({
    old: old.written.map(unwrap),
    right: splitLines(right).map(unwrap),
    isRaw: resolved.format === "raw",
    opener: resolved.kept.pin.directive.comment.opener,
    sourceText: () => joinLines(sourceLines(resolved, resolved.pin.path)),
  });
}

/**
 * Reads a body that has none of the pin's forms. It is still the pin's if the pin wrote it before its words were
 * edited, which shows in a source that has all of its lines. Anything else is refused.
 */
export function readFormerBody(resolved: ResolvedPin, written: readonly string[]): OldBody {
  const { pin, shape } = resolved;
  const isFrom = (path: string, { lines, frame }: OldBody): boolean => {
    const known = new Set(
      sourceLines(resolved, path).flatMap((line) => {
        const escaped = unlessRefused(() => escapedLine(resolved, line, frame)) ?? line;
        return [line.trim(), escaped.trim()];
      }),
    );
    return lines.length > 0 && lines.every((line) => isBlank(line) || known.has(line.trim()));
  };

  // The pin had another format.
  const asText = readOldBody(written, { ...shape, isBlock: false });
  if (asText && isFrom(pin.path, asText)) return asText;

  // The pin had another source, to which its link still leads.
  let linked = "";
  const ownsLink: BodyShape["ownsLink"] = (link) => (linked = targetOf(link), true);
  const withLink = readOldBody(written, { ...shape, ownsLink });
  if (withLink && shape.hasLink && !isUrl(linked) && isFrom(linked, withLink)) return withLink;

  refuseDamagedBody(resolved, { written });
  throw new DocsnipError("text that this pin could not have written stands before its #endpin", {
    code: "damaged-body",
    hint: withLink
      ? "the link there does not lead to the pin's source: move it below the #endpin line, or delete it"
      : "move that text below the #endpin line, or delete it",
  });
}

/** None, if the file cannot be read. */
function sourceLines({ pin, origin, snippets }: ResolvedPin, path: string): string[] {
  return (unlessRefused(() => snippets.visibleLines({ ...pin, path }, origin)) ?? []).map(({ text }) => text);
}
