// Works out how a kept pin should stand: its line, its body and its end line.
import { DocsnipError, inputErrorOrThrow, unlessRefused, withErrorDetails } from "../../diagnostics/mod.ts";
import { lazy } from "../../runtime/lazy.ts";
import { concatBytes, fromUtf8, NO_BYTES, sameBytes, toUtf8 } from "../../text/bytes.ts";
import { checkExpansion } from "../../text/limits.ts";
import { joinLines, lengthOfLines, splitLines, withLineEnds } from "../../text/lines.ts";
import { givesProse } from "../prose/include.ts";
import type { Origin, Snippet, Snippets } from "../resolve/snippet.ts";
import { type KeptPin, parseAll } from "../syntax/parser.ts";
import type { Format, Pin } from "../syntax/pin.ts";
import { parseKeptPin } from "../syntax/pin_sites.ts";
import type { Frame } from "../types/frame.ts";
import type { CodeBlock } from "../types/renderer.ts";
import { type BodyOptions, renderBody, snippetText } from "./body.ts";
import { refuseDamagedBody, refuseLostEnd, type Suspect } from "./damage.ts";
import { wroteLink } from "./link.ts";
import { type BodyShape, foreignText, type OldBody, readOldBody } from "./old_body.ts";
import { findPastedCopy, type PastedCopy } from "./pasted_copy.ts";
import { endLineFor, hasEditedRange, pinLineFor } from "./pin_lines.ts";
import { refuseUnrelatedText } from "./unrelated_text.ts";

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

export function refreshKept(kept: KeptPin, origin: Origin, snippets: Snippets): Refreshed {
  return new KeptPinEditor(kept, origin, snippets).refresh();
}

/** The pin with its body emptied. It needs no source, and a pin that never had a body stays as it is. */
export function emptyKept(kept: KeptPin, origin: Origin, snippets: Snippets): Refreshed {
  return new KeptPinEditor(kept, origin, snippets).empty();
}

/** One kept pin, with what it selects today and what it holds. */
class KeptPinEditor {
  readonly #kept: KeptPin;
  readonly #origin: Origin;
  readonly #snippets: Snippets;
  readonly #pin: Pin;
  /** What the pin selects as it is written. */
  readonly #selected: Snippet | DocsnipError;
  readonly #format: Format;
  readonly #shape: BodyShape;
  readonly #suspect: Suspect;
  readonly #oldLines: string[];

  constructor(kept: KeptPin, origin: Origin, snippets: Snippets) {
    const pin = parseKeptPin(kept, origin.defaults);
    const { type } = origin;
    this.#kept = kept;
    this.#origin = origin;
    this.#snippets = snippets;
    this.#pin = pin;
    try {
      this.#selected = snippets.resolve(pin, origin);
    } catch (caught) {
      this.#selected = inputErrorOrThrow(caught);
    }
    const snippet = this.#selected instanceof DocsnipError ? undefined : this.#selected;
    const format = this.#format = pin.format ??
      (givesProse(pin, unlessRefused(() => snippets.locate(pin, origin)) ?? pin.path) ? "text" : "code");
    const isBlock = format === "code" && pin.template === undefined;
    const hasLink = pin.link === true;
    const exists = (path: string): boolean => snippets.exists(path, origin);
    const { directive: { comment }, context } = kept.pin;
    this.#shape = {
      frames: type.frames({ language: type.language, comment, context: context!, format, isBlock }),
      isBlock,
      hasLink,
      ownsLink(link): boolean {
        const sources = [snippet?.path ?? [], unlessRefused(() => snippets.locate(pin, origin)) ?? []].flat();
        return (isBlock || hasLink) && wroteLink(link, { sources, hasLink, origin, exists });
      },
    };
    this.#suspect = { pin: kept.pin, type, exists };
    this.#oldLines = splitLines(fromUtf8(kept.body));
  }

  refresh(): Refreshed {
    return this.#kept.end ? this.#refreshBody() : this.#fill();
  }

  empty(): Refreshed {
    const { pin, end } = this.#kept;
    if (!end) {
      refuseLostEnd(splitLines(fromUtf8(this.#kept.below)), this.#suspect);
      return { pinLine: pin.bytes, body: NO_BYTES, endLine: NO_BYTES, takenBytes: 0 };
    }
    const old = this.#readOld();
    const { frame, block } = old;
    this.#checkReplaceable(old, unlessRefused(() => this.#render(this.#pin, this.#snippet(), old)));
    const text = block ? frame.renderer.block("", { sourceLanguage: "", old: block }) : "";
    return { pinLine: pin.bytes, body: this.#encode(frame.wrap(text)), endLine: end.bytes, takenBytes: 0 };
  }

  /** The first body of a pin that has no end line. */
  #fill(): Refreshed {
    const { below, plainLength } = this.#kept;
    refuseLostEnd(splitLines(fromUtf8(below)), this.#suspect);
    const snippet = this.#snippet();
    const [frame] = this.#shape.frames;
    const copy = this.#pastedCopy(snippet, frame);
    const taken = copy?.kind === "equal" ? copy : undefined;
    const body = this.#encode(this.#render(this.#pin, snippet, { frame, block: taken?.block }));
    const takenBytes = lengthOfLines(below.subarray(0, plainLength), taken?.length ?? 0);
    return { ...this.#assemble(this.#pin, body), snippet, takenBytes, leavesLikeCopy: copy?.kind === "alike" };
  }

  #pastedCopy(snippet: Snippet, frame: Frame): PastedCopy | undefined {
    const { below, plainLength } = this.#kept;
    if (this.#pin.template !== undefined) return undefined;
    const text = frame.escape(snippetText(snippet, this.#bodyOptions(this.#pin, { frame })));
    return findPastedCopy(splitLines(fromUtf8(below.subarray(0, plainLength))), text, this.#shape);
  }

  #refreshBody(): Refreshed {
    const kept = this.#kept;
    const old = this.#readOld();
    let pin = this.#pin;
    let snippet = this.#selected;
    let right = snippet instanceof DocsnipError ? undefined : this.#render(pin, snippet, old);
    let body = right === undefined ? undefined : this.#bodyFor(right, old);

    if (body !== kept.body && (pin = this.#followed(old, right)) !== this.#pin) {
      snippet = this.#snippets.resolve(pin, this.#origin);
      body = this.#bodyFor(right = this.#render(pin, snippet, old), old);
    }
    if (snippet instanceof DocsnipError) throw snippet;
    if (body !== kept.body) this.#checkReplaceable(old, right);
    return { ...this.#assemble(pin, body!), snippet, takenBytes: 0 };
  }

  /** The pin, or a copy of it with the path or range that the code of its old body has now. */
  #followed(old: OldBody, right: string | undefined): Pin {
    const pin = this.#pin;
    if (old.lines.length === 0 || hasEditedRange(this.#kept, pin)) return pin;
    const escape = (line: string): string => old.frame.escape(this.#escapeLine(line, old.frame));
    const options = { old: old.lines, escape, origin: this.#origin, snippets: this.#snippets };
    const moved = this.#selected instanceof DocsnipError && files().followFile(pin, this.#selected, options);
    if (moved || !pin.lines) return moved || pin;
    this.#checkUndamaged(old, right);
    return ranges().followRange(pin, options).pin;
  }

  #escapeLine(line: string, { renderer }: Frame): string {
    return this.#format === "raw" ? line : renderer.escape?.(line, this.#format) ?? line;
  }

  #snippet(): Snippet {
    if (this.#selected instanceof DocsnipError) throw this.#selected;
    return this.#selected;
  }

  #readOld(): OldBody {
    const old = readOldBody(this.#oldLines, this.#shape);
    if (old) return old;
    refuseDamagedBody(this.#oldLines, [], this.#suspect);
    throw foreignText();
  }

  /** Throws unless docsnip wrote the old body. `right` is the body that should stand there, if it can be made. */
  #checkReplaceable(old: OldBody, right: string | undefined): void {
    this.#checkUndamaged(old, right);
    if (this.#shape.isBlock || right === undefined) return;
    const rightText = joinLines(splitLines(right).map((line) => old.frame.unwrap(line) ?? line));
    refuseUnrelatedText(old.lines, rightText, () => {
      const lines = unlessRefused(() => this.#snippets.visibleLines(this.#pin, this.#origin)) ?? [];
      return joinLines(lines.map(({ text }) => text));
    });
  }

  #checkUndamaged({ block }: OldBody, right = ""): void {
    refuseDamagedBody(this.#oldLines, splitLines(right), { ...this.#suspect, isBlock: block !== undefined });
  }

  #bodyOptions(pin: Pin, { frame, block }: { frame: Frame; block?: CodeBlock }): BodyOptions {
    return {
      pin,
      origin: this.#origin,
      snippets: this.#snippets,
      format: this.#format,
      renderer: frame.renderer,
      old: block,
    };
  }

  /** The whole body, with LF line ends. */
  #render(pin: Pin, snippet: Snippet, old: { frame: Frame; block?: CodeBlock }): string {
    const text = renderBody(snippet, this.#bodyOptions(pin, old));
    const escaped = withErrorDetails({ code: "unfit-text" }, () => old.frame.escape(text));
    this.#kept.pin.context!.literal?.check(escaped);
    return old.frame.wrap(escaped);
  }

  /** The old body itself when a reader cannot tell it from the right one. */
  #bodyFor(right: string, { frame }: OldBody): Uint8Array {
    const { body: old } = this.#kept;
    const body = this.#encode(right);
    if (sameBytes(body, old)) return old;
    if (old.length === 0) return body;
    const rightLines = splitLines(right);
    // Hooks and editors trim the ends of lines, and restoring them would never end.
    const isTrimmed = this.#format !== "text" && old.length < body.length &&
      rightLines.length === this.#oldLines.length &&
      this.#oldLines.every((line, index) => line === rightLines[index] || line === rightLines[index].trimEnd()) &&
      joinLines(this.#oldLines) !== right;
    const isRespelled = !isTrimmed && joinLines(this.#oldLines) !== right &&
      frame.readsTheSame?.(joinLines(this.#oldLines), right);
    return isTrimmed || isRespelled ? old : body;
  }

  #encode(body: string): Uint8Array {
    const bytes = toUtf8(withLineEnds(body, this.#kept.pin.newline));
    checkExpansion(bytes.length);
    return bytes;
  }

  #assemble(pin: Pin, body: Uint8Array): Pick<Refreshed, "pinLine" | "body" | "endLine" | "moved"> {
    const kept = this.#kept;
    const endLine = endLineFor(kept, pin);
    if (body !== kept.body) checkReadsBack(kept, concatBytes([body, endLine]), this.#origin);
    return { ...pinLineFor(kept, this.#pin, pin), body, endLine };
  }
}

/** Scans the new body where it will stand. Were its end line not the first directive found, the next run would lose text. */
function checkReadsBack(kept: KeptPin, bodyAndEnd: Uint8Array, { type }: Origin): void {
  const [first, ...more] = parseAll(bodyAndEnd, { type, below: kept.pin });
  if (first.kind === "kept" && first.end && more.every(({ bytes }) => bytes.length === 0)) return;
  throw new DocsnipError("the body, read again, would not end at its own #endpin", {
    code: "unfit-text",
    hint: "it holds a directive line or an unclosed block, or the pin is indented like code; try format=code",
  });
}
