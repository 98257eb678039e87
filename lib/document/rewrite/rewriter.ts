import { isAscii } from "node:buffer";
import { BoundedCache } from "../../snippets/bounded_cache.ts";
import { concatBytes, NO_BYTES, sameBytes, toUtf8 } from "../../text/bytes.ts";
import { type Diagnostic, DocsnipError, inputErrorOrThrow, type Place, quote } from "../../diagnostics/mod.ts";
import { mixedEncodings } from "../../text/encoding.ts";
import { checkExpansion } from "../../text/limits.ts";
import { joinLines, withLineEnds } from "../../text/lines.ts";
import type { Comment, Directive } from "../syntax/directive.ts";
import { readWords } from "../syntax/words.ts";
import { isUrl } from "../../snippets/reader.ts";
import type { Doctitles } from "../doctitles/doctitles.ts";
import { emptyKept, refreshKept } from "./kept_pin.ts";
import { expandOneShot } from "./one_shot_pin.ts";
import type { Output } from "./output.ts";
import type { Resolver } from "../resolve/resolver.ts";
import type { Item, KeptPin } from "../syntax/parser.ts";
import type { DirectiveToken, DoctitleToken, Line } from "../syntax/tokens.ts";
import type { Origin } from "../resolve/snippet.ts";

/** A place where the output differs from the document. */
export interface Change {
  /** The line of the pin or doctitle, from 1. */
  line: number;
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
  /** The doclines just written, less those that the old ones have matched so far. */
  #doclines: { doctitle: DoctitleToken; unmatched: Uint8Array | undefined } | undefined;

  constructor(options: RewriteOptions, output: Output) {
    this.origin = options.resolver.documentOrigin(options.path);
    this.#options = options;
    this.#output = output;
  }

  /** When it throws `NotLoaded`, it has done nothing, and must be given the item again. */
  take(item: Item): void {
    if (this.#doclines && item.kind === "docline") return this.#dropDocline(item.bytes);
    this.endDoclines();
    switch (item.kind) {
      case "text":
        return this.#output.add(item.bytes, item.continues);
      case "docline":
        return this.#output.add(item.bytes);
      case "doctitle":
        return this.#writeDoclines(item);
      case "kept":
        return this.#options.keptPins === "ignore" ? this.#output.add(item.bytes) : this.#refresh(item);
      case "directive":
        return this.#takeDirective(item);
      case "overlong":
        if ((item.isKept ? this.#options.keptPins : this.#options.oneShotPins) === "ignore") return;
        return this.#fail(item, new DocsnipError("the pin's line is over the limit of 64 KiB"));
    }
  }

  /** Starts to fetch the URLs that these items pin, so that they arrive side by side. */
  prefetch(items: readonly Item[]): void {
    const { resolver, keptPins, oneShotPins } = this.#options;
    for (const item of items) {
      const directive = item.kind === "kept"
        ? item.pin.directive
        : item.kind === "directive"
        ? item.directive
        : undefined;
      const isResolved = directive?.kind === "kept"
        ? keptPins === "refresh" || keptPins === "strip"
        : directive?.kind === "one-shot" && oneShotPins !== "ignore";
      const [path] = isResolved && "words" in directive! ? readWords(directive.words) : [];
      if (path && !path.fault && isUrl(path.value)) resolver.loader.prefetch(path.value);
    }
  }

  /** Call it at the end of the document. */
  endDoclines(): void {
    if (this.#doclines && this.#doclines.unmatched?.length !== 0) {
      const { number, mention } = this.#doclines.doctitle;
      this.#options.onChange?.({ line: number, message: `the text of doctitle ${quote(mention.title)} is stale` });
    }
    this.#doclines = undefined;
  }

  #takeDirective(token: DirectiveToken): void {
    const { directive } = token;
    const { oneShotPins, keptPins } = this.#options;
    if (directive.kind === "one-shot" && oneShotPins !== "ignore") {
      const known = this.#expansions.get(expansionKey(token));
      return known ? this.#output.add(oneShotPins === "expand" ? known : token.bytes) : this.#expand(token, directive);
    }
    if (directive.kind === "escaped" && oneShotPins === "expand") {
      const backslash = token.bytes.indexOf(0x5c);
      return this.#output.add(concatBytes([token.bytes.subarray(0, backslash), token.bytes.subarray(backslash + 1)]));
    }
    if ((directive.kind === "off" || directive.kind === "on") && keptPins === "strip") return this.#output.dropLine();
    if (directive.kind === "end" && keptPins !== "ignore" && !this.#quotesMarkup(directive.comment)) {
      this.#fail(token, new DocsnipError("#endpin has no pin above it", { hint: "delete it, or restore its pin" }));
    } else if (directive.kind === "slip") this.#noteSlip(token, directive);
    this.#output.add(token.bytes);
  }

  /** In a source file, a lone `<!-- -->` line is far more often a sample of a document than a leftover. */
  #quotesMarkup({ opener }: Comment): boolean {
    return opener === "<!--" && ["source", "python"].includes(this.origin.type.syntax);
  }

  #expand(token: DirectiveToken, directive: Extract<Directive, { kind: "one-shot" }>): void {
    let bytes = token.bytes;
    try {
      const { text, snippet } = expandOneShot(directive, this.origin, this.#options.resolver);
      const expansion = toUtf8(withLineEnds(text, token.newline));
      checkExpansion(expansion.length);
      if (this.#options.oneShotPins === "expand") bytes = this.#admit(expansion, token);
      this.#expansions.set(expansionKey(token), expansion, expansion.length);
      this.#warnOnce(token, snippet.warnings);
    } catch (caught) {
      this.#fail(token, inputErrorOrThrow(caught));
    }
    this.#output.add(bytes);
  }

  #refresh(kept: KeptPin): void {
    const { resolver, keptPins } = this.#options;
    try {
      const { pinLine, body, endLine, snippet, moved, warning } = keptPins === "remove"
        ? emptyKept(kept, this.origin)
        : refreshKept(kept, this.origin, resolver);
      this.#warnOnce(kept.pin, [...snippet?.warnings ?? [], ...(warning ? [warning] : [])]);
      const isCurrent = pinLine === kept.pin.bytes && endLine === (kept.end?.bytes ?? NO_BYTES) &&
        sameBytes(body, kept.body);
      if (isCurrent && keptPins !== "strip") return this.#output.add(kept.bytes);
      if (!isCurrent) {
        this.#admit(body, kept.pin);
        if (moved) this.#admit(pinLine, kept.pin);
        const message = moved ? `the code has ${moved}` : `the body of #pin ${kept.pin.directive.words} is stale`;
        this.#options.onChange?.({ line: kept.pin.number, message });
      }
      for (const part of [pinLine, body, endLine]) {
        if (keptPins === "strip" && part !== body) this.#output.dropLine();
        else this.#output.add(part);
      }
    } catch (caught) {
      this.#fail(kept.pin, inputErrorOrThrow(caught));
      this.#output.add(kept.bytes);
    }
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
      this.#doclines = { doctitle, unmatched: bytes };
    } catch (caught) {
      this.#fail(doctitle, inputErrorOrThrow(caught));
    }
  }

  #dropDocline(old: Uint8Array): void {
    const { unmatched } = this.#doclines!;
    const matches = unmatched && sameBytes(unmatched.subarray(0, old.length), old);
    this.#doclines!.unmatched = matches ? unmatched.subarray(old.length) : undefined;
  }

  /** Passes new text that the document's encoding can take. */
  #admit(bytes: Uint8Array, at: Line): Uint8Array {
    if (this.firstNonAscii !== undefined || isAscii(bytes)) return bytes;
    if (this.#options.isAsciiOnly) throw mixedEncodings();
    this.firstNonAscii = at.number;
    return bytes;
  }

  #noteSlip(line: Line, { isComment, problem, hint, path }: Extract<Directive, { kind: "slip" }>): void {
    const { resolver, keptPins, oneShotPins, onDiagnostic } = this.#options;
    if ((isComment ? keptPins : oneShotPins) === "ignore") return;
    if (path !== undefined && !resolver.locator.exists(path, this.origin)) return;
    onDiagnostic({ severity: "warning", ...this.#placeOf(line), message: `this is not a pin, as ${problem}`, hint });
  }

  #warnOnce(line: Line, warnings: readonly string[]): void {
    for (const message of warnings) {
      if (!this.#warned.has(message)) {
        this.#options.onDiagnostic({ severity: "warning", ...this.#placeOf(line), message });
      }
      this.#warned.add(message);
    }
  }

  #fail(line: { number: number; text?: string }, error: DocsnipError): void {
    this.#options.onDiagnostic(error.toDiagnostic(this.#placeOf(line)));
  }

  #placeOf({ number, text = "" }: { number: number; text?: string }): Place {
    return { file: this.#options.name, line: number, column: Math.max(0, text.search(/[^\s>]/)) + 1 };
  }
}

/** Joining two strings for each of a long document's pins is a cost that shows, so the usual line end is left out. */
function expansionKey({ text, newline }: Line): string {
  return newline === "\n" ? text : newline + text;
}
