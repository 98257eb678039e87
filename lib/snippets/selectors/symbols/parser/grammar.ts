// How a language is described to a Lezer parser's reader, and helpers for walking a syntax tree.
import type { Parser, SyntaxNode } from "npm:@lezer/common@1";
import type { Source } from "../../../source.ts";
import type { Comments } from "../language.ts";
import type { Budget } from "../limits.ts";

/** What one syntax node declares. */
export interface Entry {
  /** The parts of its name. With none, it is only a wrapper of its members. */
  name: string[];
  isSecondary?: boolean;
  /** The nodes whose children are declared inside it. */
  members?: (SyntaxNode | null | undefined)[];
  /** Whether the members have a fuller name too. */
  isShorthand?: boolean;
}

export type TextOf = (node: SyntaxNode) => string;

/** How one language declares things. */
export interface Grammar {
  comments: Comments;
  /** With `isFragment`, the text is a part cut out of a file. */
  parserFor(language: string, isFragment: boolean): Parser;
  /** Respells valid code that the parser fails on. Every offset stays. */
  respell?(text: string): string;
  /** What a statement or member declares. The node is its whole extent, `export` and decorators included. */
  entriesOf(node: SyntaxNode, textOf: TextOf): Entry[];
  /** Whether a node belongs to the declaration after it, though the parser has it stand alone. */
  leadsNext?(node: SyntaxNode, textOf: TextOf): boolean;
  /** The types of the nodes that are bodies, and of the nodes that may stand between a declaration and its body. */
  bodies: readonly string[];
  aroundBodies?: readonly string[];
  /** The string that documents a body or a whole file. */
  docstringOf?(parent: SyntaxNode): SyntaxNode | undefined;
  /** Indentation, and no closing sign, ends a declaration. */
  isIndented?: boolean;
}

/** A source that is being read. */
export interface Reading {
  source: Source;
  grammar: Grammar;
  budget: Budget;
}

/** As many spaces as `text` is long, with its line feeds kept. */
export function spaces(text: string): string {
  return text.replace(/[^\n]/g, " ");
}

export function childrenOf(node: SyntaxNode | null | undefined): SyntaxNode[] {
  const children: SyntaxNode[] = [];
  for (let child = node?.firstChild; child; child = child.nextSibling) children.push(child);
  return children;
}

/** The children of any of these types. */
export function childrenNamed(node: SyntaxNode | null | undefined, ...types: string[]): SyntaxNode[] {
  return childrenOf(node).filter(({ name }) => types.includes(name));
}

/** An entry for each of the nodes that hold a name. */
export function named(names: readonly SyntaxNode[], textOf: TextOf, rest: Omit<Entry, "name"> = {}): Entry[] {
  return names.map((node) => ({ name: [textOf(node)], ...rest }));
}

/** The first node of one of these types at or below `node`. */
export function firstBelow(node: SyntaxNode | null | undefined, ...types: string[]): SyntaxNode | undefined {
  for (const cursor = node?.cursor(); cursor && cursor.from < node!.to;) {
    if (types.includes(cursor.name)) return cursor.node;
    if (!cursor.next()) return undefined;
  }
}
