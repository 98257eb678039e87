// Python: a pin stands in a comment, or as reStructuredText in a docstring.
import { DocsnipError } from "../../diagnostics/mod.ts";
import type { Comment } from "../syntax/directive.ts";
import { SOURCE_COMMENTS } from "./comments.ts";
import { Context, type Literal } from "./context.ts";
import { lineFrame } from "./frame.ts";
import { RST_COMMENT, rstRenderer } from "./rst.ts";
import { commentFrame, source } from "./source.ts";
import type { TypeDefinition } from "./type.ts";

export const python: TypeDefinition = {
  ...source,
  names: ["python"],
  comments: [RST_COMMENT, ...SOURCE_COMMENTS],
  comment: (words) => `# ${words}`,
  newContext: () => new PythonContext(),
  frames(setting) {
    if (setting.comment.style !== RST_COMMENT) return [commentFrame(setting)];
    const escape = (text: string): string => setting.context.literal!.escape(text);
    return [lineFrame(setting, { renderer: rstRenderer, isPadded: true, escape })];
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
class PythonContext extends Context {
  override readonly needles: readonly string[] = ['"""', "'''"];
  override literal: Docstring | undefined = undefined;

  override isComment({ style }: Comment): boolean {
    return style !== RST_COMMENT || this.literal !== undefined;
  }

  override read(line: string): void {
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
        if (quotes.length === 3) {
          this.literal = new Docstring(quotes, prefix);
        }
        at += quotes.length - 1;
      }
    }
  }

  override clone(): PythonContext {
    return Object.assign(new PythonContext(), { literal: this.literal });
  }
}
