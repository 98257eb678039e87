import type { SyntaxNode } from "npm:@lezer/common@1";
import { MAX_DEPTH } from "../../../text/limits.ts";
import type { LineRange } from "../../../text/lines.ts";
import { languageOf } from "../../languages.ts";
import type { Source } from "../../source.ts";
import { ExtentJudge } from "./extent.ts";
import { childrenOf, type Grammar } from "./grammar.ts";

/** A declaration, with the lines that it takes up. */
export interface Declaration extends LineRange {
  /** With a dot between the parts. */
  name: string;
  isSecondary: boolean;
  /** The line of a syntax error which leaves its extent in doubt. */
  doubt?: number;
  /** Where the declaration directly before it starts, when nothing but comments stands between the two. */
  follows?: number;
}

export interface Parsed {
  declarations: Declaration[];
  /** The first line with a syntax error. */
  firstError?: number;
}

/** Some lines of a source, with what must stand around them for them to parse by themselves. */
export interface Fragment extends LineRange {
  before: string;
  after: string;
}

export function parseDeclarations(source: Source, grammar: Grammar, fragment?: Fragment): Parsed {
  const { before = "", after = "", start = 0, end = source.lineCount } = fragment ?? {};
  const text = before + source.slice(start, end) + after;
  const isFragment = fragment !== undefined;
  const tree = grammar.parserFor(languageOf(source.path), isFragment).parse(grammar.respell?.(text) ?? text);
  const base = source.offsetOf(start);
  const lineAt = (offset: number): number => source.indexAt(base + Math.max(0, offset - before.length));
  const judge = new ExtentJudge({ source, tree, lineAt, grammar, isFragment });
  const textOf = ({ from, to }: SyntaxNode): string => text.slice(from, to);
  const declarations: Declaration[] = [];

  function visit(parent: SyntaxNode, outer: readonly string[], depth: number): void {
    let leadFrom: number | undefined;
    let follows: number | undefined;
    for (const node of childrenOf(parent)) {
      if (node.name.endsWith("Comment") || node.name === ";" || node.name === ",") continue;
      const from = leadFrom ?? node.from;
      leadFrom = grammar.leadsNext?.(node, textOf) ? from : undefined;
      if (leadFrom !== undefined) continue;
      const entries = grammar.entriesOf(node, textOf);
      const lines = { start: lineAt(from), end: lineAt(node.from + textOf(node).trimEnd().length - 1) + 1 };
      const isCut = lines.end > end;
      const doubt = isCut ? end - 1 : entries.length > 0 ? judge.doubtAbout(node, lines) : undefined;
      for (const { name, isSecondary = false, members = [] } of entries) {
        const path = [...outer, ...name];
        if (name.length > 0 && from >= before.length) {
          declarations.push({ name: path.join(".").normalize(), ...lines, isSecondary, doubt, follows });
        }
        for (const body of depth < MAX_DEPTH ? members : []) if (body) visit(body, path, depth + 1);
      }
      follows = lines.start;
    }
  }

  visit(tree.topNode, [], 0);
  return { declarations, firstError: judge.firstError };
}
