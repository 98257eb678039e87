// How a language is described to the outliner, and the parts of a description that languages share.
import type { Comments } from "../language.ts";

/** A comment, a string or the like: text in which brackets and keywords mean nothing. */
export interface Literal {
  /** A string unless given. The text of a heredoc starts on the line below its opening. A name is one in backticks. */
  kind?: "comment" | "directive" | "heredoc" | "name";
  /** With no `close`, this matches all of it. It may have no numbered back reference and no flag. */
  open: RegExp;
  close?: RegExp | ((opening: string) => RegExp);
  /** What cannot close it: an escape, say. */
  skip?: RegExp;
  /** What opens it once more, so that it needs one more `close`. */
  nests?: RegExp;
  /** What opens code inside it. That code ends at the first closing bracket that it did not open. */
  code?: RegExp;
}

/** The brackets of a language in which words open blocks too, or in which not every bracket has a mate. */
export interface Blocks {
  tokens: RegExp;
  /** The closer of each opening word. */
  closers: Readonly<Record<string, string>>;
  /** Whether a token is a bracket here. `before` is its line so far, and `inside` is the innermost open bracket. */
  counts(token: string, place: { before: string; after: string; inside?: string }): boolean;
}

/** A place where a statement might end: after `;`, `:` or `}`, or at the end of a line. */
export interface Pause {
  /** The statement so far. Its brackets are empty, each string is `""`, and each gap is one space or line feed. */
  head: string;
  /** The start of the code that follows. */
  next: string;
  /** What stands between the two. */
  gap: "same line" | "new line" | "blank line";
  /** Whether `next` starts a line that is indented more deeply than the statement. */
  isDeeper: boolean;
}

/** One thing that a statement declares. */
export interface Entry {
  /** The parts of its name. With none, it is only a wrapper of its members. */
  name: string[];
  isSecondary?: boolean;
  /** What its body declares. The constants of an enum have commas between them, and statements may follow a `;`. */
  members?: "statements" | "constants";
}

export interface Rules {
  comments: Comments;
  /** Of two that start at one place, the first counts. */
  literals: readonly Literal[];
  blocks?: Blocks;
  /** Matches, as a sticky pattern, the brackets whose contents stay in a statement's head. */
  keptBrackets?: RegExp;
  /** Matches a head whose last character opens a body, though it is no brace. */
  opensBody?: RegExp;
  /** The sign after which an expression stands for a body. */
  expressionSign?: string;
  /** Whether a colon at the end of a line opens a body too. */
  hasIndentedBodies?: boolean;
  ends(pause: Pause): boolean;
  /** `head` is the whole statement, spelled as in a `Pause`. */
  entriesOf(head: string): Entry[];
  /** What may stand before the name of an enum's constant. */
  annotations?: RegExp;
}

export const ESCAPE = /\\[^]/;
export const LINE_COMMENT: Literal = { kind: "comment", open: /\/\/[^\n]*/ };
export const BLOCK_COMMENT: Literal = { kind: "comment", open: /\/\*/, close: /\*\// };
export const NESTING_COMMENT: Literal = { ...BLOCK_COMMENT, nests: /\/\*/ };
/** An unclosed string ends with its line, so that it hides no more than that. */
export const STRING: Literal = { open: /"/, close: /"|(?=\n)/, skip: ESCAPE };
export const CHARACTER: Literal = { open: /'(?:\\.\w{0,8}|[^'\\\n]{1,4})'/ };

/** A pattern for exactly this text. */
export function exactly(text: string): string {
  return text.replace(/[^\w\s]/g, "\\$&");
}

/** A pattern that matches what any of these does. They may have no flag. */
export function anyOf(...patterns: RegExp[]): RegExp {
  return new RegExp(patterns.map(({ source }) => source).join("|"));
}

/** Matches a head that has nothing yet but these parts, such as annotations and modifiers. */
export function onlyOf(...parts: RegExp[]): RegExp {
  return new RegExp(`^(?:(?:${anyOf(...parts).source})(?:\\s|$))+$`);
}

/** Matches code that starts with `word`, after any annotations and modifiers. */
export function leadingTo(word: RegExp): RegExp {
  const annotation = /@[\w.:]+(?:\((?:[^()]|\([^()]*\))*\))?\s+/;
  const modifier = /[a-z]+(?:[([]\w+[)\]])? /;
  return new RegExp(`^(?:${anyOf(annotation, modifier).source})*(?:${word.source})`);
}

/** The end of a statement in a language with semicolons: one of those, or a block that the next word is no part of. */
export function endsBySemicolon({ head, next }: Pause): boolean {
  if (head.endsWith(";")) return true;
  return head.endsWith("}") && /^(?!(?:as|is|with|switch|instanceof)\s)(?:[\p{L}_$@~[(]|<\p{L})/u.test(next);
}

/** What keeps a statement from ending with its line. */
export interface LineSigns {
  /** Matches a head that needs more: one that ends in an operator, or has only annotations and modifiers. */
  isUnfinished: RegExp;
  /** Matches a line that cannot start a statement. */
  continues: RegExp;
  /** Matches the start of a declaration. Any other line that is indented more deeply continues the statement. */
  starts: RegExp;
  belongsAbove?(pause: Pause): boolean;
}

/** The end of a statement in a language without semicolons. */
export function endsByLine(signs: LineSigns): Rules["ends"] {
  return (pause) => {
    const { head, next, gap, isDeeper } = pause;
    if (signs.belongsAbove?.(pause)) return false;
    if (gap === "same line") return head.endsWith(";");
    return !signs.isUnfinished.test(head) && !signs.continues.test(next) && (!isDeeper || signs.starts.test(next));
  };
}

/**
 * What a head declares, by the first of `patterns` that matches it. The pattern's group says what kind of thing it is:
 * `name` has no members, `type` has, and `enum` has constants. `scope` only lends its members its name, which may be
 * empty. `names` and `fields` are lists with commas, of which each item starts with a name; `fields` give way to a
 * method of the same name. A pattern with no group declares nothing.
 */
export function entriesByPattern(head: string, patterns: readonly RegExp[]): Entry[] {
  const groups = patterns.find((pattern) => pattern.test(head))?.exec(head)?.groups ?? {};
  const [kind, text] = Object.entries(groups).find(([, text]) => text !== undefined) ?? [];
  if (text === undefined) return [];
  if (kind === "names" || kind === "fields") {
    const names = text.split(",").flatMap((item) => /^\s?([\p{L}\w$`]+)\s?(?:[=;:([{]|$)/u.exec(item)?.[1] ?? []);
    return names.map((name) => ({ name: partsOf(name), isSecondary: kind === "fields" }));
  }
  const members = kind === "name" ? undefined : kind === "enum" ? "constants" : "statements";
  return [{ name: partsOf(text), isSecondary: kind === "scope", members }];
}

/** The parts of a name that has `.` or `::` between them. */
export function partsOf(name: string): string[] {
  return name.replaceAll("`", "").split(/\.|::/).map((part) => part.trim()).filter((part) => part !== "");
}

/** `Map<K, List<V>> map` is `Map map`. */
export function withoutTypeArguments(head: string): string {
  const starts: number[] = [];
  let bare = "";
  for (const { 0: piece, index } of head.matchAll(/[-=]>|<[<=]| < |>= (?<= >= )|[^-=<> ]+|[^]/g)) {
    if (piece === "<") starts.push(bare.length);
    if (piece !== ">" || starts.length === 0) bare += piece;
    else bare = bare.slice(0, starts.pop()) + (/[:.?[]/.test(head[index + 1]) ? "" : " ");
  }
  return bare.replace(/\s+/g, " ").trim();
}
