// Works out how a kept pin should stand: its line, its body and its end line.
import { DocsnipError, unlessRefused } from "../../diagnostics/mod.ts";
import { lazy } from "../../runtime/lazy.ts";
import { fromUtf8, NO_BYTES } from "../../text/bytes.ts";
import { lengthOfLines, splitLines } from "../../text/lines.ts";
import type { Snippet } from "../resolve/snippet.ts";
import type { Pin } from "../syntax/pin.ts";
import { refuseDamagedBody, refuseLostEnd } from "./damage.ts";
import { checkReadsBack, chooseBody, encodeBody, escapedLine, isBody, renderKeptBody } from "./kept_body.ts";
import { type OldBody, readOldBody } from "./old_body.ts";
import { findPastedCopy } from "./pasted_copy.ts";
import { endLineFor, hasEditedRange, pinLineFor } from "./pin_lines.ts";
import { isReleasedBody } from "./released_body.ts";
import { checkReplaceable, readFormerBody } from "./replaceable.ts";
import { type ResolvedPin, snippetOf } from "./resolved_pin.ts";

const files = lazy(() => import("./follow_file.ts"));
const ranges = lazy(() => import("./follow_range.ts"));

/** A kept pin as it should stand, in the document's line ends. What has not changed is the very array that it was. */
export interface Refreshed {
  pinLine: Uint8Array;
  body: Uint8Array;
  endLine: Uint8Array;
  /** How many bytes below a new pin were a copy of its snippet, which the body replaces. */
  takenBytes: number;
  /** Whether what stands below a new pin is much like its snippet, and stays. */
  leavesLikeCopy?: boolean;
  snippet?: Snippet;
  /** Says from where to where, when the pin's words were rewritten. */
  moved?: string;
}

export function refreshKept(resolved: ResolvedPin): Refreshed {
  return resolved.kept.end ? refreshBody(resolved) : fillNewPin(resolved);
}

/** The pin with its body emptied. It needs no source, and a pin that never had a body stays as it is. */
export function emptyKept(resolved: ResolvedPin): Refreshed {
  const { kept } = resolved;
  if (!kept.end) {
    refuseLostEnd(resolved);
    return { pinLine: kept.pin.bytes, body: NO_BYTES, endLine: NO_BYTES, takenBytes: 0 };
  }
  const old = oldBodyOf(resolved);
  const { frame, block } = old;
  checkReplaceable(resolved, old, unlessRefused(() => renderKeptBody(resolved, snippetOf(resolved), old)));
  const text = block ? frame.renderer.block("", { sourceLanguage: "", old: block }) : "";
  const body = encodeBody(resolved, frame.wrap(text));
  return { pinLine: kept.pin.bytes, body, endLine: kept.end.bytes, takenBytes: 0 };
}

function fillNewPin(resolved: ResolvedPin): Refreshed {
  refuseLostEnd(resolved);
  const snippet = snippetOf(resolved);
  const below = resolved.kept.below.subarray(0, resolved.kept.plainLength);
  const copy = findPastedCopy(resolved, snippet, splitLines(fromUtf8(below)));
  const taken = copy?.kind === "equal" ? copy : undefined;
  const body = renderKeptBody(resolved, snippet, { frame: resolved.shape.frames[0], block: taken?.block });
  return {
    ...assemble(resolved, resolved.pin, snippet, encodeBody(resolved, body)),
    takenBytes: lengthOfLines(below, taken?.length ?? 0),
    leavesLikeCopy: copy?.kind === "alike",
  };
}

function refreshBody(resolved: ResolvedPin): Refreshed {
  const { kept, pin, selected } = resolved;
  if (selected instanceof DocsnipError) return refreshStaleBody(resolved, oldBodyOf(resolved));
  // Most bodies are just what a new pin would get, and need not be taken apart.
  const frame = resolved.shape.frames[0];
  const fresh = unlessRefused(() => renderKeptBody(resolved, selected, { frame }));
  if (fresh !== undefined && isBody(resolved, fresh)) return assemble(resolved, pin, selected, kept.body);

  const old = oldBodyOf(resolved);
  const text = (old.frame === frame && !old.block && fresh) || renderKeptBody(resolved, selected, old);
  const bytes = chooseBody(resolved, text, old);
  // A current body needs no search for moved code or for damage.
  if (bytes === kept.body) return assemble(resolved, pin, selected, bytes);
  return refreshStaleBody(resolved, old, { snippet: selected, text, bytes });
}

/** A body as it should stand. */
interface RightBody {
  snippet: Snippet;
  text: string;
  bytes: Uint8Array;
}

/** `right` is what the pin gives as it is written, if it selects anything. */
function refreshStaleBody(resolved: ResolvedPin, old: OldBody, right?: RightBody): Refreshed {
  if (right && isReleasedBody(resolved, right.snippet, old)) {
    return assemble(resolved, resolved.pin, right.snippet, resolved.kept.body);
  }
  const pin = followCode(resolved, old, right?.text);
  if (pin !== resolved.pin) {
    const snippet = resolved.snippets.resolve(pin, resolved.origin);
    const text = renderKeptBody({ ...resolved, pin }, snippet, old);
    right = { snippet, text, bytes: chooseBody(resolved, text, old) };
  }
  if (!right) throw resolved.selected;
  if (right.bytes !== resolved.kept.body) checkReplaceable(resolved, old, right.text);
  return assemble(resolved, pin, right.snippet, right.bytes);
}

/** The pin, or a copy of it with the path or range that the code of its old body has now. */
function followCode(resolved: ResolvedPin, old: OldBody, right: string | undefined): Pin {
  const { kept, pin, selected, origin, snippets } = resolved;
  if (old.lines.length === 0 || hasEditedRange(kept, pin)) return pin;
  const escape = (line: string): string => escapedLine(resolved, line, old.frame);
  const options = { old: old.lines, escape, origin, snippets };
  const moved = selected instanceof DocsnipError && files().followFile(pin, selected, options);
  if (moved || !pin.lines) return moved || pin;
  // Damage would otherwise be reported as code that cannot be found.
  refuseDamagedBody(resolved, old, right);
  return ranges().followRange(pin, options).pin;
}

function oldBodyOf(resolved: ResolvedPin): OldBody {
  const written = splitLines(fromUtf8(resolved.kept.body));
  return readOldBody(written, resolved.shape) ?? readFormerBody(resolved, written);
}

/** Puts a body between the two lines of `pin`, which is the written pin or one that has followed its code. */
function assemble(resolved: ResolvedPin, pin: Pin, snippet: Snippet, body: Uint8Array): Refreshed {
  const { kept } = resolved;
  const endLine = endLineFor(kept, pin);
  if (body !== kept.body) checkReadsBack(resolved, body, endLine);
  const { pinLine, moved } = pinLineFor(kept, resolved.pin, pin);
  return { pinLine, body, endLine, takenBytes: 0, snippet, moved };
}
