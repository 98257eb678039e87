// Cutting a Go template into text and words.
import { Buffer } from "node:buffer";
import { DocsnipError, quote } from "../../diagnostics/mod.ts";

/** The words between `{{` and `}}`, or a stretch of plain text. */
export type Piece = string[] | string;

const BLANKS = " \t\r\n";
/** A string, a sign, or a word. A string's closing quote is checked afterwards, so that nothing is searched twice. */
const TOKEN = /"(?:[^"\\\n]|\\.)*"?|`[^`]*`?|:=|[()|=]|[^ \t\r\n"`()|=:}]+/y;
const CLOSING = /(?:[ \t\r\n](-))?\}\}/y;

export function badTemplate(cause: string): DocsnipError {
  return new DocsnipError(`bad template: ${cause}`, { code: "bad-template" });
}

/** Splits a Go template into text and actions. Comments go, and trim marks take effect. */
export function splitTemplate(template: string): Piece[] {
  const pieces: Piece[] = [];
  for (let at = 0;;) {
    const opening = template.indexOf("{{", at);
    if (opening < 0) return [...pieces, template.slice(at)];
    const trimsLeft = template[opening + 2] === "-" && BLANKS.includes(template[opening + 3]);
    let textEnd = opening;
    while (trimsLeft && textEnd > at && BLANKS.includes(template[textEnd - 1])) textEnd--;
    pieces.push(template.slice(at, textEnd));

    const { tokens, end, trimsRight } = readAction(template, opening + (trimsLeft ? 4 : 2));
    if (tokens) pieces.push(tokens);
    for (at = end; trimsRight && BLANKS.includes(template[at]);) at++;
  }
}

/** A comment has no tokens. */
function readAction(template: string, at: number): { tokens?: string[]; end: number; trimsRight: boolean } {
  const tokens: string[] = [];
  const isComment = template.startsWith("/*", at);
  if (isComment) {
    const end = template.indexOf("*/", at + 2);
    if (end < 0) throw badTemplate("a comment is never closed");
    at = end + 2;
  }
  while (at < template.length) {
    CLOSING.lastIndex = TOKEN.lastIndex = at;
    const closing = CLOSING.exec(template);
    if (closing) return { tokens: isComment ? undefined : tokens, end: CLOSING.lastIndex, trimsRight: !!closing[1] };
    if (isComment) throw badTemplate("a comment must fill its action");
    if (BLANKS.includes(template[at])) at++;
    else {
      const token = TOKEN.exec(template)?.[0];
      if (!token) throw badTemplate(`unexpected ${quote(template[at])} in an action`);
      tokens.push(token);
      at += token.length;
    }
  }
  throw badTemplate("an action is never closed");
}

const ESCAPE = /\\(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|[0-3][0-7]{2}|.?)/gs;
const SIMPLE_ESCAPES = new Map(
  Object.entries({ a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v", "\\": "\\", '"': '"' }),
);

/** The value of a quoted or raw string token. */
export function unquote(token: string): string {
  if (token.length < 2 || token.at(-1) !== token[0]) throw badTemplate(`the string ${quote(token)} is never closed`);
  if (token[0] === "`") return token.slice(1, -1).replaceAll("\r", "");
  // Hexadecimal and octal escapes stand for bytes, so the string is put together as UTF-8.
  const asBytes = (text: string): string => Buffer.from(text).toString("latin1");
  const bytes = asBytes(token.slice(1, -1)).replace(ESCAPE, (whole, escape: string) => {
    if (/^[uU]./.test(escape)) return asBytes(String.fromCodePoint(parseInt(escape.slice(1), 16)));
    if (escape.length === 3) return String.fromCharCode(escape[0] === "x" ? Number(`0${escape}`) : parseInt(escape, 8));
    const character = SIMPLE_ESCAPES.get(escape);
    if (character === undefined) throw badTemplate(`unknown escape ${whole}`);
    return character;
  });
  return Buffer.from(bytes, "latin1").toString();
}
