// Rewrites a document's pins and doctitles, item by item.
import { isAscii } from "node:buffer";
import { DocsnipError, inputErrorOrThrow } from "../../diagnostics/mod.ts";
import { NotLoaded } from "../../runtime/lazy.ts";
import { BoundedCache } from "../../snippets/bounded_cache.ts";
import { concatBytes, fromUtf8, NO_BYTES, toUtf8 } from "../../text/bytes.ts";
import { mixedEncodings } from "../../text/encoding.ts";
import { checkExpansion } from "../../text/limits.ts";
import { joinLines, withLineEnds } from "../../text/lines.ts";
import { DoclineComparison } from "../doctitles/docline_comparison.ts";
import type { Doctitles } from "../doctitles/doctitles.ts";
import type { Resolver } from "../resolve/resolver.ts";
import type { Origin } from "../resolve/snippet.ts";
import type { Directive } from "../syntax/directive.ts";
import type { Item, KeptPin } from "../syntax/parser.ts";
import type { PinSite } from "../syntax/pin_sites.ts";
import type { DirectiveToken, DoctitleToken, InlineToken, Line, NearMissToken } from "../syntax/tokens.ts";
import { rewriteInlineLine } from "./inline_line.ts";
import { emptyKept, type Refreshed, refreshKept } from "./kept_pin.ts";
import { Lookahead } from "./lookahead.ts";
import { expandOneShot } from "./one_shot_pin.ts";
import type { Output } from "./output.ts";
import { Reporter, type ReportOptions } from "./reporter.ts";
import { resolveKept } from "./resolved_pin.ts";

export type { Change } from "./reporter.ts";

export interface RewriteOptions extends ReportOptions {
  /** The document's absolute path, which gives its type and folder. It need not exist. */
  path: string;
  resolver: Resolver;
  doctitles?: Doctitles;
  /** `verify` resolves one-shot pins but leaves them; `ignore` takes them for text. */
  oneShotPins: "expand" | "verify" | "ignore";
  /** `strip` refreshes kept pins and drops their own lines; `remove` empties their bodies, and drops doclines. */
  keptPins: "refresh" | "strip" | "remove" | "ignore";
  /** Whether the document is known not to be Unicode, so that non-ASCII text is refused. */
  isAsciiOnly?(): boolean;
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
  readonly #reporter: Reporter;
  readonly #lookahead: Lookahead;
  /** What one-shot pin lines became, since a long document repeats them. */
  #expansions: BoundedCache<Uint8Array> | undefined;
  #doclines: DoclineComparison | undefined;
  /** How much of the coming text a new pin has taken into its body. */
  #takenBytes = 0;

  constructor(options: RewriteOptions, output: Output) {
    this.origin = options.resolver.documentOrigin(options.path);
    this.#options = options;
    this.#output = output;
    this.#reporter = new Reporter(options);
    this.#lookahead = new Lookahead(options.resolver, this.origin);
  }

  /** Tells of the items that it is about to be given. */
  expect(items: readonly Item[]): void {
    this.#lookahead.expect(items);
  }

  /** When it throws `NotLoaded`, it has done nothing, and must be given the item again. */
  take(item: Item): void {
    try {
      this.#take(item);
    } catch (caught) {
      const { keptPins, oneShotPins } = this.#options;
      const counts = ({ kind }: PinSite): boolean => (kind === "one-shot" ? oneShotPins : keptPins) !== "ignore";
      if (caught instanceof NotLoaded) this.#lookahead.fetchUrls(counts);
      throw caught;
    }
  }

  #take(item: Item): void {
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
        return this.#refreshInline(item);
      case "directive":
        return this.#takeDirective(item);
      case "overlong":
        if (item.isKept ? ignoresKept : this.#options.oneShotPins === "ignore") return;
        return this.#reporter.fail(
          item,
          new DocsnipError("the pin's line is over the limit of 64 KiB", { code: "limit" }),
        );
    }
  }

  /** Call it at the end of the document. */
  endDoclines(): void {
    const staleness = this.#doclines?.staleness;
    if (staleness) this.#reporter.change(this.#doclines!.doctitle, "stale", staleness);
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
      const known = this.#expansions?.get(expansionKey(token));
      return known ? this.#output.add(oneShotPins === "expand" ? known : bytes) : this.#expand(token, directive);
    }
    if (directive.kind === "escaped" && oneShotPins === "expand") {
      const backslash = bytes.indexOf(BACKSLASH);
      return this.#output.add(concatBytes([bytes.subarray(0, backslash), bytes.subarray(backslash + 1)]));
    }
    if ((directive.kind === "off" || directive.kind === "on") && keptPins === "strip") return this.#output.dropLine();
    if (directive.kind === "end" && keptPins !== "ignore" && !directive.comment.style.isOftenQuoted) {
      const hint = "delete it, or restore its pin";
      this.#reporter.fail(token, new DocsnipError("#endpin has no pin above it", { code: "stray-end", hint }));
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
      // A line's text may be a slice, which would keep its whole chunk alive.
      const key = fromUtf8(toUtf8(expansionKey(token)));
      (this.#expansions ??= new BoundedCache(EXPANSIONS_BYTES)).set(key, expansion, expansion.length);
      this.#reporter.warnOfSource(token, snippet);
    } catch (caught) {
      this.#reporter.fail({ ...token, ...directive }, inputErrorOrThrow(caught));
    }
    this.#output.add(bytes);
  }

  #refresh(kept: KeptPin): void {
    const { resolver, keptPins } = this.#options;
    let refreshed: Refreshed;
    try {
      const resolved = resolveKept(kept, this.origin, resolver, this.#lookahead.find(kept));
      refreshed = keptPins === "remove" ? emptyKept(resolved) : refreshKept(resolved);
      if (refreshed.body !== kept.body) this.#admit(refreshed.body, kept.pin);
      if (refreshed.moved) this.#admit(refreshed.pinLine, kept.pin);
    } catch (caught) {
      this.#reporter.fail({ ...kept.pin, ...kept.pin.directive }, inputErrorOrThrow(caught));
      return this.#output.add(kept.bytes);
    }

    const { pinLine, body, endLine, snippet, moved } = refreshed;
    this.#reporter.warnOfSource(kept.pin, snippet);
    if (refreshed.leavesLikeCopy) {
      const message = "what stands below this new pin is much like its snippet, and stays there";
      this.#reporter.warn(kept.pin, { code: "similar-block", message, hint: "if it is an older copy, delete it" });
    }
    const isCurrent = pinLine === kept.pin.bytes && body === kept.body && endLine === (kept.end?.bytes ?? NO_BYTES);
    if (isCurrent && keptPins !== "strip") return this.#output.add(kept.bytes);
    if (moved) this.#reporter.change(kept.pin, "moved", `the code has ${moved}`);
    else if (!isCurrent) this.#reporter.stale(kept.pin, "body", kept.pin.directive.words);
    this.#takenBytes = refreshed.takenBytes;
    for (const [index, part] of [pinLine, body, endLine].entries()) {
      if (keptPins === "strip" && index !== 1) this.#output.dropLine();
      else this.#output.add(part);
    }
  }

  #refreshInline(token: InlineToken): void {
    const { resolver: snippets, keptPins: mode } = this.#options;
    if (mode === "ignore") return this.#output.add(token.bytes);
    const admit = (bytes: Uint8Array): void => void this.#admit(bytes, token);
    this.#output.add(
      rewriteInlineLine(token, { mode, origin: this.origin, snippets, reporter: this.#reporter, admit }),
    );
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
      this.#reporter.fail(doctitle, inputErrorOrThrow(caught));
    }
  }

  /** Passes new text that the document's encoding can take. */
  #admit(bytes: Uint8Array, at: Line): Uint8Array {
    if (this.firstNonAscii !== undefined || isAscii(bytes)) return bytes;
    if (this.#options.isAsciiOnly?.()) throw mixedEncodings();
    this.firstNonAscii = at.number;
    return bytes;
  }

  #noteNearMiss(token: NearMissToken): void {
    const { role, path } = token.miss;
    const { resolver, keptPins, oneShotPins } = this.#options;
    if ((role === "one-shot" ? oneShotPins : keptPins) === "ignore") return;
    if (path === undefined || resolver.exists(path, this.origin)) this.#reporter.warnOfNearMiss(token);
  }
}

/** Joining two strings for each of a long document's pins is a cost that shows, so the usual line end is left out. */
function expansionKey({ text, newline }: Line): string {
  return newline === "\n" ? text : newline + text;
}
