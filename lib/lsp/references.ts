// Lists the pins that use the marker or the declaration under the cursor.
import type { Location } from "npm:vscode-languageserver@11";
import type { Source } from "../snippets/source.ts";
import type { Span } from "./files.ts";
import { type PinnedPart, pinnedPartsOf } from "./pinned_parts.ts";
import { type FileRequest, pinAt, spanOfPin, unlessFaulty } from "./request.ts";

/** On a pin, they are all the pins of the same part. */
export async function references(request: FileRequest, cursor: Span): Promise<Location[]> {
  const { files, snapshot, source } = request;
  const use = await pinAt(request, cursor);
  const target = use?.target && await unlessFaulty(() => snapshot.resolver.loader.load(use.target!, use.pin.encoding));
  const parts = target
    ? (await pinnedPartsOf(target, request)).filter(({ uses }) =>
      uses.some(({ document, site }) =>
        document === use.document && site.number === use.site.number && site.wordsAt === use.site.wordsAt
      )
    )
    : partsAt(await pinnedPartsOf(source, request), source, cursor);
  return parts.flatMap(({ uses }) => uses).map(({ document, site }) => files.locationOf(document, spanOfPin(site)));
}

/** An editor joins the answers of all its servers, so another name in a pinned function must find nothing. */
function partsAt(parts: readonly PinnedPart[], source: Source, { line, start }: Span): PinnedPart[] {
  const text = source.line(line - 1);
  const word = [...text.matchAll(/[\p{L}\p{N}_$]+/gu)].find(({ 0: word, index }) => index + word.length >= start)?.[0];
  const found = parts.filter((part) => {
    if (part.name !== undefined) return part.markerLines.includes(line);
    // A declaration may start with a decorator, above its name.
    const isOnName = part.line < line && line <= part.lastLine &&
      part.uses.some(({ pin }) => word !== undefined && pin.symbol?.split(/\.|::|\\/).at(-1) === word);
    return part.line === line || isOnName;
  });
  const inner = found.filter(({ isWholeFile }) => !isWholeFile);
  return inner.length > 0 ? inner : found;
}
