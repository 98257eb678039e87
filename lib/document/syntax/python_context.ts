import type { Context, Docstring } from "./context.ts";

/** Follows Python's triple-quoted strings, which is where `.. #pin` counts and where text needs escaping. */
export class PythonContext implements Context {
  readonly needles: readonly string[] = ['"""', "'''"];
  readonly inCode = false;
  docstring: Docstring | undefined;

  constructor(docstring?: Docstring) {
    this.docstring = docstring;
  }

  matters(): boolean {
    return true;
  }

  skip(): void {}

  read(line: string): void {
    let quotes = this.docstring?.quotes;
    for (let at = 0; at < line.length; at++) {
      const character = line[at];
      if (quotes) {
        if (character === "\\") at++;
        else if (line.startsWith(quotes, at)) {
          at += quotes.length - 1;
          quotes = this.docstring = undefined;
        }
      } else if (character === "#") return;
      else if (character === '"' || character === "'") {
        quotes = line.startsWith(character.repeat(3), at) ? character.repeat(3) : character;
        const prefix = /(?<!\w)[rbfut]{0,2}$/i.exec(line.slice(Math.max(0, at - 3), at))?.[0] ?? "";
        if (quotes.length === 3) {
          this.docstring = { quotes, isRaw: /r/i.test(prefix), isFormatted: /[ft]/i.test(prefix) };
        }
        at += quotes.length - 1;
      }
    }
  }

  clone(): PythonContext {
    return new PythonContext(this.docstring);
  }
}
