import { isAscii, isUtf8 } from "node:buffer";
import { type Diagnostic, DocsnipError, inputErrorOrThrow, type Place } from "../../diagnostics/mod.ts";
import { BoundedCache } from "../../snippets/bounded_cache.ts";
import { isUrl } from "../../snippets/reader.ts";
import { concatBytes, NO_BYTES, toUtf8 } from "../../text/bytes.ts";
import { mixedEncodings } from "../../text/encoding.ts";
import { checkExpansion } from "../../text/limits.ts";
import { joinLines, withLineEnds } from "../../text/lines.ts";
import { redactUrl } from "../../text/urls.ts";
import { DoclineComparison } from "../doctitles/docline_comparison.ts";
import type { Doctitles } from "../doctitles/doctitles.ts";
import type { Resolver } from "../resolve/resolver.ts";
import type { Origin, Snippet } from "../resolve/snippet.ts";
import type { Directive } from "../syntax/directive.ts";
import type { Item, KeptPin } from "../syntax/parser.ts";
import { pinSitesIn } from "../syntax/pin_sites.ts";
import type { DirectiveToken, DoctitleToken, InlineToken, Line, NearMissToken } from "../syntax/tokens.ts";
import { readWords } from "../syntax/words.ts";
import { inlineValue, refuseDamagedValue } from "./inline_pin.ts";
import { emptyKept, type Refreshed, refreshKept } from "./kept_pin.ts";
import { expandOneShot } from "./one_shot_pin.ts";
import type { Output } from "./output.ts";
import { diagnosticAt, placeOf, type Spot } from "./places.ts";

/** A pin or doctitle at which the output differs from the document. */
export interface Change extends Required<Place> {
  /** `moved` when the pin's own words are rewritten. */
  kind: "stale" | "moved";
  /** What is out of date there. */
  message: string;
}

export interface RewriteOptions {
  /** The document's absolute path, which gives its type and folder. It need not exist. */
  path: string;
  /** How messages name it. */
  name: string;
  resolver: Resolver;
  doctitles?: Doctitles;
  /** `verify` resolves one-shot pins but leaves them; `ignore` takes them for text. */
  oneShotPins: "expand" | "verify" | "ignore";
  /** `strip` refreshes kept pins and drops their own lines; `remove` empties their bodies, and drops doclines. */
  keptPins: "refresh" | "strip" | "remove" | "ignore";
  /** The document is known not to be Unicode, so that non-ASCII text is refused. */
  isAsciiOnly?: boolean;
  onDiagnostic(diagnostic: Diagnostic): void;
  onChange?(change: Change): void;
}

const EXPANSIONS_BYTES = 16 * 1024 * 1024;
const BACKSLASH = 0x5c;

/** Decides what each item of a document becomes. Whatever fails stays as it is, and is reported. */
export class Rewriter {
  /** The first line at which non-ASCII text was written. */
  firstNonAscii: number | undefined;
  readonly origin: Origin;
  readonly #options: RewriteOptions;
  readonly #output: Output;
  /** What one-shot pin lines became, since a long document repeats them. */
  readonly #expansions = new BoundedCache<Uint8Array>(EXPANSIONS_BYTES);
  readonly #warned = new Set<string>();
  #doclines: DoclineComparison | undefined;
  /** How much of the coming text a new pin has taken into its body. */
  #takenBytes = 0;

  constructor(options: RewriteOptions, output: Output) {
    this.origin = options.resolver.documentOrigin(options.path);
    this.#options = options;
    this.#output = output;
  }

  /** When it throws `NotLoaded`, it has done nothing, and must be given the item again. */
  take(item: Item): void {
    if (item.kind === "near-miss") return this.#noteNearMiss(item);
    if (this.#doclines && item.kind === "docline") return this.#doclines.takeOld(item.bytes);
    this.endDoclines();
    const ignoresKept = this.#options.keptPins === "ignore";
    switch (item.kind) {
      case "text":
        return this.#takenBytes === 0 ? this.#output.add(item.bytes, item.continues) : this.#addRest(item.bytes);
      case "docline":
        return this.#output.add(item.bytes);
      case "doctitle":
        return this.#writeDoclines(item);
      case "kept":
        return ignoresKept ? this.#output.add(item.bytes) : this.#refresh(item);
      case "inline":
        return ignoresKept ? this.#output.add(item.bytes) : this.#refreshInline(item);
      case "directive":
        return this.#takeDirective(item);
      case "overlong":
        if (item.isKept ? ignoresKept : this.#options.oneShotPins === "ignore") return;
        return this.#fail(item, new DocsnipError("the pin's line is over the limit of 64 KiB", { code: "limit" }));
    }
  }

  /** Starts to fetch the URLs that these items pin, so that they arrive side by side. */
  prefetch(items: readonly Item[]): void {
    const { resolver, keptPins, oneShotPins } = this.#options;
    for (const { kind, words } of items.flatMap(pinSitesIn)) {
      if ((kind === "one-shot" ? oneShotPins : keptPins) === "ignore") continue;
      const [{ value, fault }] = readWords(words);
      if (!fault && isUrl(value)) resolver.loader.prefetch(value);
    }
  }

  /** Call it at the end of the document. */
  endDoclines(): void {
    const staleness = this.#doclines?.staleness;
    if (staleness) this.#change(this.#doclines!.doctitle, "stale", staleness);
    this.#doclines = undefined;
  }

  #addRest(bytes: Uint8Array): void {
    const taken = Math.min(this.#takenBytes, bytes.length);
    this.#takenBytes -= taken;
    this.#output.add(bytes.subarray(taken));
  }

  #takeDirective(token: DirectiveToken): void {
    const { directive, bytes } = token;
    const { oneShotPins, keptPins } = this.#options;
    if (directive.kind === "one-shot" && oneShotPins !== "ignore") {
      const known = this.#expansions.get(expansionKey(token));
      return known ? this.#output.add(oneShotPins === "expand" ? known : bytes) : this.#expand(token, directive);
    }
    if (directive.kind === "escaped" && oneShotPins === "expand") {
      const backslash = bytes.indexOf(BACKSLASH);
      return this.#output.add(concatBytes([bytes.subarray(0, backslash), bytes.subarray(backslash + 1)]));
    }
    if ((directive.kind === "off" || directive.kind === "on") && keptPins === "strip") return this.#output.dropLine();
    if (directive.kind === "end" && keptPins !== "ignore" && !directive.comment.style.isOftenQuoted) {
      const hint = "delete it, or restore its pin";
      this.#fail(token, new DocsnipError("#endpin has no pin above it", { code: "stray-end", hint }));
    }
    this.#output.add(bytes);
  }

  #expand(token: DirectiveToken, directive: Extract<Directive, { kind: "one-shot" }>): void {
    let bytes = token.bytes;
    try {
      const { text, snippet } = expandOneShot(directive, this.origin, this.#options.resolver);
      const expansion = toUtf8(withLineEnds(text, token.newline));
      checkExpansion(expansion.length);
      if (this.#options.oneShotPins === "expand") bytes = this.#admit(expansion, token);
      this.#expansions.set(expansionKey(token), expansion, expansion.length);
      this.#warnOfSource(token, snippet);
    } catch (caught) {
      this.#fail({ ...token, ...directive }, inputErrorOrThrow(caught));
    }
    this.#output.add(bytes);
  }

  #refresh(kept: KeptPin): void {
    const { resolver, keptPins } = this.#options;
    let refreshed: Refreshed;
    try {
      refreshed = (keptPins === "remove" ? emptyKept : refreshKept)(kept, this.origin, resolver);
      if (refreshed.body !== kept.body) this.#admit(refreshed.body, kept.pin);
      if (refreshed.moved) this.#admit(refreshed.pinLine, kept.pin);
    } catch (caught) {
      this.#fail({ ...kept.pin, ...kept.pin.directive }, inputErrorOrThrow(caught));
      return this.#output.add(kept.bytes);
    }

    const { pinLine, body, endLine, snippet, moved } = refreshed;
    this.#warnOfSource(kept.pin, snippet);
    if (refreshed.leavesLikeCopy) {
      const message = "what stands below this new pin is much like its snippet, and stays there";
      this.#warn(kept.pin, { code: "similar-block", message, hint: "if it is an older copy, delete it" });
    }
    const isCurrent = pinLine === kept.pin.bytes && body === kept.body && endLine === (kept.end?.bytes ?? NO_BYTES);
    if (isCurrent && keptPins !== "strip") return this.#output.add(kept.bytes);
    if (moved) this.#change(kept.pin, "moved", `the code has ${moved}`);
    else if (!isCurrent) this.#change(kept.pin, "stale", `the body of ${spellPin(kept.pin.directive.words)} is stale`);
    this.#takenBytes = refreshed.takenBytes;
    for (const [index, part] of [pinLine, body, endLine].entries()) {
      if (keptPins === "strip" && index !== 1) this.#output.dropLine();
      else this.#output.add(part);
    }
  }

  #refreshInline(token: InlineToken): void {
    const { resolver, keptPins } = this.#options;
    const outcomes = token.pins.map((pin): { value: string; snippet?: Snippet } | DocsnipError => {
      try {
        if (keptPins === "remove") refuseDamagedValue(token, pin);
        const outcome = keptPins === "remove" ? { value: "" } : inlineValue(token, pin, this.origin, resolver);
        if (outcome.value !== token.text.slice(pin.valueStart, pin.valueEnd)) this.#admit(toUtf8(outcome.value), token);
        return outcome;
      } catch (caught) {
        return inputErrorOrThrow(caught);
      }
    });

    // A line that is not UTF-8 was read one byte to a character.
    const isDecoded = isUtf8(token.bytes);
    const parts: Uint8Array[] = [];
    let copied = 0;
    const copyUpTo = (end: number): void =>
      void parts.push(isDecoded ? toUtf8(token.text.slice(copied, end)) : token.bytes.subarray(copied, end));
    for (const [index, pin] of token.pins.entries()) {
      const [outcome, spot] = [outcomes[index], { ...token, words: pin.words, wordsAt: pin.wordsAt, span: pin }];
      if (outcome instanceof DocsnipError) {
        this.#fail(spot, outcome);
        continue;
      }
      this.#warnOfSource(spot, outcome.snippet);
      const isCurrent = outcome.value === token.text.slice(pin.valueStart, pin.valueEnd);
      if (!isCurrent) this.#change(spot, "stale", `the value of ${spellPin(pin.words)} is stale`);
      if (isCurrent && keptPins !== "strip") continue;
      copyUpTo(keptPins === "strip" ? pin.start : pin.valueStart);
      parts.push(toUtf8(outcome.value));
      copied = keptPins === "strip" ? pin.end : pin.valueEnd;
    }
    copyUpTo(token.text.length);
    this.#output.add(concatBytes([...parts, toUtf8(token.end)]));
  }

  #writeDoclines(doctitle: DoctitleToken): void {
    const { doctitles, keptPins, path } = this.#options;
    this.#output.add(doctitle.bytes);
    try {
      const doclines = keptPins === "remove" ? [] : doctitles!.doclines(doctitle.mention, path);
      const lead = doctitle.end === "" && doclines.length > 0 ? doctitle.newline : "";
      const bytes = this.#admit(toUtf8(joinLines(doclines, doctitle.newline)), doctitle);
      this.#output.add(toUtf8(lead), true);
      this.#output.add(bytes);
      this.#doclines = new DoclineComparison(doctitle, bytes);
    } catch (caught) {
      this.#fail(doctitle, inputErrorOrThrow(caught));
    }
  }

  /** Passes new text that the document's encoding can take. */
  #admit(bytes: Uint8Array, at: Line): Uint8Array {
    if (this.firstNonAscii !== undefined || isAscii(bytes)) return bytes;
    if (this.#options.isAsciiOnly) throw mixedEncodings();
    this.firstNonAscii = at.number;
    return bytes;
  }

  #noteNearMiss({ number, miss, inCode }: NearMissToken): void {
    const { role, path, problem, hint } = miss;
    const { resolver, keptPins, oneShotPins } = this.#options;
    if ((role === "one-shot" ? oneShotPins : keptPins) === "ignore") return;
    if (path !== undefined && !resolver.exists(path, this.origin)) return;
    const what = { end: "an end line", on: "a #pin on", docline: "replaced", kept: "a pin", "one-shot": "a pin" }[role];
    // A one-shot pin may stand in a code block, but so may a sample of a wrong one, which must not fail `check`.
    this.#warn({ number, span: miss }, {
      code: inCode ? "bad-pin" : "near-miss",
      message: `this is not ${what}, as ${problem}`,
      hint,
    });
  }

  #warnOfSource(spot: Spot, snippet: Snippet | undefined): void {
    for (const message of snippet?.warnings ?? []) {
      if (!this.#warned.has(message)) this.#warn(spot, { code: "encoding", message });
      this.#warned.add(message);
    }
  }

  #warn(spot: Spot, warning: Pick<Diagnostic, "code" | "message" | "hint">): void {
    this.#options.onDiagnostic({ severity: "warning", ...placeOf(this.#options.name, spot), ...warning });
  }

  #fail(spot: Spot, error: DocsnipError): void {
    this.#options.onDiagnostic(diagnosticAt(this.#options.name, spot, error));
  }

  #change(spot: Spot, kind: Change["kind"], message: string): void {
    this.#options.onChange?.({ ...placeOf(this.#options.name, spot), kind, message });
  }
}

/** A pin for a message, without the password of its URL. */
function spellPin(words: string): string {
  return `#pin ${words.replace(/(?<=^")https?:[^"]*/i, redactUrl)}`;
}

/** Joining two strings for each of a long document's pins is a cost that shows, so the usual line end is left out. */
function expansionKey({ text, newline }: Line): string {
  return newline === "\n" ? text : newline + text;
}
