// Walks a syntax tree for its declarations.
import type { SyntaxNode } from "npm:@lezer/common@1";
import { MAX_DEPTH } from "../../../../text/limits.ts";
import type { LineRange } from "../../../../text/lines.ts";
import { languageOf } from "../../../languages.ts";
import type { Declaration, Parsed, Span } from "../language.ts";
import { ExtentJudge } from "./extent.ts";
import { childrenOf, type Grammar, type Reading } from "./grammar.ts";
import { parseTree } from "./tree.ts";

/** Some lines of a source, with what must stand around them for them to parse by themselves. */
export interface Fragment extends LineRange {
  before: string;
  after: string;
}

export function parseDeclarations(reading: Reading, fragment?: Fragment): Parsed {
  const { source, grammar, budget } = reading;
  const { before = "", after = "", start = 0, end = source.lineCount } = fragment ?? {};
  const text = before + source.slice(start, end) + after;
  const isFragment = fragment !== undefined;
  const tree = parseTree(
    grammar.parserFor(languageOf(source.path), isFragment),
    grammar.respell?.(text) ?? text,
    budget,
  );
  const inSource = (offset: number): number => source.offsetOf(start) + Math.max(0, offset - before.length);
  const lineAt = (offset: number): number => source.indexAt(inSource(offset));
  const judge = new ExtentJudge({ ...reading, tree, lineAt, isFragment });
  const textOf = ({ from, to }: SyntaxNode): string => text.slice(from, to);
  const declarations: Declaration[] = [];

  function docstringOf(parent: SyntaxNode): Span | undefined {
    const node = grammar.docstringOf?.(parent);
    return node && { from: inSource(node.from), to: inSource(node.to) };
  }

  function insideOf(node: SyntaxNode): Pick<Declaration, "body" | "docstring"> {
    const body = bodyOf(node, grammar);
    if (!body) return {};
    const to = grammar.isIndented ? body.from + textOf(body).trimEnd().length : body.to - 1;
    return { body: { from: inSource(body.from + 1), to: inSource(to) }, docstring: docstringOf(body) };
  }

  function visit(parent: SyntaxNode, outer: readonly string[], depth: number, isShorthand = false): void {
    let leadFrom: number | undefined;
    let follows: number | undefined;
    for (let node = parent.firstChild; node; node = node.nextSibling) {
      if (node.name.endsWith("Comment") || node.name === ";" || node.name === ",") continue;
      budget.spend(2);
      const from = leadFrom ?? node.from;
      leadFrom = grammar.leadsNext?.(node, textOf) ? from : undefined;
      if (leadFrom !== undefined) continue;
      const entries = grammar.entriesOf(node, textOf);
      const lines = { start: lineAt(from), end: lineAt(node.from + textOf(node).trimEnd().length - 1) + 1 };
      const isCut = lines.end > end;
      const doubt = isCut ? end - 1 : entries.length > 0 ? judge.doubtAbout(node, lines) : undefined;
      const inside = entries.length > 0 ? insideOf(node) : {};
      for (const { name, isSecondary = false, members = [], ...entry } of entries) {
        const path = [...outer, ...name];
        // In `const a = () => {}, b = 1`, the body is not that of every name.
        const own = entries.length === 1 || members.some(Boolean) ? inside : {};
        if (name.length > 0 && from >= before.length) {
          declarations.push({
            name: budget.keepName(path),
            ...lines,
            ...own,
            isSecondary,
            isShorthand,
            doubt,
            follows,
          });
        }
        for (const body of depth < MAX_DEPTH ? members : []) {
          if (body) visit(body, path, depth + 1, entry.isShorthand);
        }
      }
      follows = lines.start;
    }
  }

  visit(tree.topNode, [], 0);
  return { declarations, docstring: docstringOf(tree.topNode), firstError: judge.firstError };
}

/** The one body of a declaration. `const a = {}, b = {}` has none. */
function bodyOf(declaration: SyntaxNode, { bodies, aroundBodies = [] }: Grammar): SyntaxNode | undefined {
  let level = [declaration];
  for (let depth = 0; depth < MAX_DEPTH && level.length > 0; depth++) {
    const children = level.flatMap(childrenOf);
    const found = children.filter(({ name }) => bodies.includes(name));
    if (found.length > 0) return found.length === 1 ? found[0] : undefined;
    level = children.filter(({ name }) => aroundBodies.includes(name));
  }
}
