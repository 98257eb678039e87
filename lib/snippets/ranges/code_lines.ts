// What can be told about lines of code in any language: their words, their depth, and the statements that they form.
import { isBlank, type LineRange } from "../../text/lines.ts";
import type { NumberedLine } from "../shape.ts";

/** A line that is not blank. Its text is trimmed. */
export interface CodeLine extends NumberedLine {
  /** The length of its indentation. */
  depth: number;
}

export function codeLines(lines: readonly NumberedLine[]): CodeLine[] {
  return lines.filter(({ text }) => !isBlank(text))
    .map(({ number, text }) => ({ number, text: text.trim(), depth: text.search(/\S/) }));
}

/** The distinct words of a line. Character references are left out, so that escaping a line changes none. */
export function wordsOf(text: string): string[] {
  return [...new Set(text.replace(/&(?:amp;)*#?\w+;/g, " ").match(/[\p{L}\p{N}_]+/gu))];
}

/** Text less the addresses of its links and the labels of its footnotes, which change when prose is pinned. */
export function withoutAddresses(text: string): string {
  return text.replace(/\](?:\([^()]*\)|\[[^[\]]*\]|: +\S+)|\[\^[^[\]]*\]|(?:src|href)="[^"]*"/g, " ");
}

/** Whether a line closes a block or a bracket. */
export function isCloser({ text }: CodeLine): boolean {
  return /^(?:[)\]}]|<\/|\/?>|(?:end|fi|done|esac)\b(?!\s*[=:(]))/.test(text);
}

/** Whether a line starts another part of the statement above it, such as its `else`. */
function isClause({ text }: CodeLine): boolean {
  return /^(?:\{$|(?:else|elif|elsif|except|catch|finally|rescue|ensure|when|where|then|do$)\b(?!\s*=))/.test(text);
}

export function isComment({ text }: CodeLine): boolean {
  return /^(?:\/[/*]|#(?!\[)|\*(?:\s|\/|$)|--\s)/.test(text);
}

/** Whether a line is a decorator, an annotation or an attribute of the declaration below it. */
export function isDecorator({ text }: CodeLine): boolean {
  return /^(?:@\w|#\[)/.test(text) && !text.endsWith(";") && !/^@\w+\s+(?:\|\|)?=/.test(text);
}

/** Whether nothing can follow a line in its own block. */
export function isExit({ text }: CodeLine): boolean {
  return /^(?:return|raise|throw|pass$)\b/.test(text);
}

/** What stands before the value in a line such as `version = "1.2"` or `"port": 80`. */
export function keyOf(text: string): string | undefined {
  return /^[^=:(){}]{0,100}?\w["']?(?=\s*(?::?=(?![=>])\s*|:\s+)\S)/.exec(text)?.[0];
}

/** The name that a line seems to declare. A keyword that takes brackets, such as `if`, is none. */
export function declaredName({ text }: Pick<CodeLine, "text">): string | undefined {
  const start = text.slice(0, 200);
  if (/^(?:if|elif|else|for|while|with|switch|match|return|raise|throw|await|assert|catch|except)\b/.test(start)) {
    return;
  }
  return (/^[\w ()]*?\b(?:def|class|function|fn|func|fun|struct|enum|interface|type) (?:self\.)?(\w+)/.exec(start) ??
    /^[^=."'#/]*?\b(\w+)\((?=.*\{$)/.exec(start) ?? /^(?:[\w<>[\]*&:,?]+ )+\*?(\w+)\(/.exec(start))?.[1];
}

/**
 * The index after the statement that starts at `start`: its deeper lines, its clauses and the line that closes it.
 * The search gives up at `limit`.
 */
export function statementEnd(lines: readonly CodeLine[], start: number, limit: number = lines.length): number {
  const { depth } = lines[start];
  let end = start + 1;
  let isInString = togglesString(lines[start]);
  for (let at = end; at < Math.min(limit, lines.length); at++) {
    const line = lines[at];
    const goesOn = line.depth === depth &&
      (isClause(line) || (isCloser(line) && (at > start + 1 || isOpener(lines[start]))));
    if (isInString || line.depth > depth || goesOn) end = at + 1;
    // A comment or a preprocessor line may stand at any depth.
    else if (!isComment(line)) break;
    if (togglesString(line)) isInString = !isInString;
  }
  return end;
}

/** The statements that the lines form at their outermost depth. */
export function statementsOf(lines: readonly CodeLine[]): LineRange[] {
  const statements: LineRange[] = [];
  for (let start = 0; start < lines.length; start = statements.at(-1)!.end) {
    statements.push({ start, end: statementEnd(lines, start) });
  }
  return statements;
}

/** Whether a line ends by opening a bracket. */
export function isOpener({ text }: CodeLine): boolean {
  return /[([{]$/.test(text);
}

function togglesString({ text }: CodeLine): boolean {
  return text.split(/"""|'''/).length % 2 === 0;
}

/** What some lines leave open, or close without opening it: brackets, and a string in triple quotes. */
export function balanceOf(lines: readonly CodeLine[]): string {
  let open = 0;
  let isInString = false;
  for (const line of lines) {
    const toggles = togglesString(line);
    if (toggles) isInString = !isInString;
    if (toggles || isInString || isComment(line)) continue;
    const code = line.text.replace(
      /\\.|"(?:\\.|[^"\\]){0,200}"|(?<![&<])'(?:\\.|[^'\\]){0,200}'|\s(?:#|\/\/)\s.*/g,
      "",
    );
    for (const [bracket] of code.matchAll(/[()[\]{}]/g)) open += "([{".includes(bracket) ? 1 : -1;
  }
  return `${open}${isInString ? '"' : ""}`;
}
