// Python: a pin stands in a comment, or as reStructuredText or Markdown in a docstring.
import { DocsnipError } from "../../diagnostics/mod.ts";
import type { Comment } from "../syntax/directive.ts";
import type { Literal } from "./context.ts";
import { lineFrame } from "./frame.ts";
import { readsTheSameAsMarkdown } from "./markdown/prose.ts";
import { markdownRenderer } from "./markdown/renderer.ts";
import { RstContext } from "./rst/context.ts";
import { RST_COMMENT } from "./rst/mod.ts";
import { rstRenderer } from "./rst/renderer.ts";
import { CommentFenceContext } from "./source/context.ts";
import { commentFrame } from "./source/frame.ts";
import { sourceType } from "./source/mod.ts";
import type { TypeDefinition } from "./type.ts";

const source = sourceType("python");

export const python: TypeDefinition = {
  ...source,
  comments: [RST_COMMENT, ...source.comments],
  newContext: () => new PythonContext(),
  frames(setting) {
    const { comment, context: { literal }, format } = setting;
    const docstring = { isPadded: true, escape: (text: string): string => literal!.escape(text) };
    if (comment.style === RST_COMMENT) return [lineFrame(setting, { ...docstring, renderer: rstRenderer })];
    if (!literal || comment.opener !== "<!--" || format === "raw") return [commentFrame(setting)];
    return [lineFrame(setting, { ...docstring, renderer: markdownRenderer, readsTheSame: readsTheSameAsMarkdown })];
  },
};

/** A triple-quoted string. */
class Docstring implements Literal {
  readonly quotes: string;
  /** The letters before the quotes. */
  readonly #prefix: string;

  constructor(quotes: string, prefix: string) {
    this.quotes = quotes;
    this.#prefix = prefix;
  }

  escape(text: string): string {
    const literal = /r/i.test(this.#prefix) ? text : text.replaceAll("\\", "\\\\");
    return /[ft]/i.test(this.#prefix) ? literal.replace(/[{}]/g, "$&$&") : literal;
  }

  check(text: string): void {
    if (!text.includes(this.quotes)) return;
    throw new DocsnipError(`the text holds ${this.quotes}, which would close the docstring`, {
      code: "unfit-text",
      hint: "give the docstring the other kind of quotes",
    });
  }
}

/** Follows triple-quoted strings, which is where `.. #pin` counts and where text needs escaping. */
class PythonContext extends CommentFenceContext {
  override readonly needles: readonly string[] = ['"""', "'''", "::", "```", "~~~"];
  override literal: Docstring | undefined = undefined;
  /** Follows the literal blocks of the open string. */
  #text: RstContext | undefined;

  override isComment(comment: Comment): boolean {
    if (comment.style === RST_COMMENT) return this.literal !== undefined && !this.inCode;
    return super.isComment(comment);
  }

  override skip(view: string, from: number, to: number): void {
    if (this.#text) this.#text.skip(view, from, to);
    else super.skip(view, from, to);
  }

  override read(line: string): void {
    const before = this.literal;
    this.#followStrings(line);
    if (this.literal !== before) this.#text = this.literal && new RstContext();
    this.#text?.read(line);
    super.read(this.#text ? "" : line);
    if (this.#text) this.inCode = this.#text.inCode;
  }

  #followStrings(line: string): void {
    let quotes = this.literal?.quotes;
    for (let at = 0; at < line.length; at++) {
      const character = line[at];
      if (quotes) {
        if (character === "\\") at++;
        else if (line.startsWith(quotes, at)) {
          at += quotes.length - 1;
          quotes = this.literal = undefined;
        }
      } else if (character === "#") return;
      else if (character === '"' || character === "'") {
        quotes = line.startsWith(character.repeat(3), at) ? character.repeat(3) : character;
        const prefix = /(?<!\w)[rbfut]{0,2}$/i.exec(line.slice(Math.max(0, at - 3), at))?.[0] ?? "";
        if (quotes.length === 3) this.literal = new Docstring(quotes, prefix);
        at += quotes.length - 1;
      }
    }
  }

  override clone(): this {
    const copy = super.clone();
    copy.#text = this.#text?.clone();
    return copy;
  }
}
