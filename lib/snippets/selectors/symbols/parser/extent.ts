import type { SyntaxNode, Tree } from "npm:@lezer/common@1";
import type { LineRange } from "../../../../text/lines.ts";
import { firstIndexWhere } from "../../../../text/sorted.ts";
import { CLOSES, type CodeLine, codeLine, LEADS } from "./code_line.ts";
import type { Reading } from "./grammar.ts";

/** What may stand level with a declaration's first line: brackets, labels, `where`. */
const MAY_BE_LEVEL = /^(?:[)\]{>]|\}.*[{(=[]$|[\w ]+:$|where\b)/;

interface Parse extends Reading {
  tree: Tree;
  isFragment: boolean;
  lineAt(offset: number): number;
}

/**
 * In a file with syntax errors, the parser's guess at where a declaration ends counts only when the indentation says
 * the same. That also admits valid code that is newer than the parser.
 */
export class ExtentJudge {
  readonly #parse: Parse;
  readonly #errors: number[] = [];

  constructor(parse: Parse) {
    this.#parse = parse;
    parse.tree.iterate({ enter: ({ type, from }) => void (type.isError && this.#errors.push(from)) });
  }

  get firstError(): number | undefined {
    return this.#errors.length > 0 ? this.#parse.lineAt(this.#errors[0]) : undefined;
  }

  /** The line of an error that may have moved the declaration's start or end. Undefined when its lines are certain. */
  doubtAbout(node: SyntaxNode, lines: LineRange): number | undefined {
    const errors = this.#errors;
    if (errors.length === 0 && !this.#parse.isFragment) return undefined;
    const next = errors[firstIndexWhere(errors, (offset) => offset > node.from)];
    const hasError = next <= node.to;
    const isCertain = this.#standsAlone(lines) && (!hasError || (this.#isWhole(lines) && isBalanced(node)));
    return isCertain ? undefined : this.#parse.lineAt(next ?? errors.at(-1) ?? node.to);
  }

  /** Whether the lines around it are plainly no part of it. */
  #standsAlone({ start, end }: LineRange): boolean {
    const { source } = this.#parse;
    const [first, last] = [this.#line(start), this.#line(end - 1)];
    if (start > 0 && LEADS.test(this.#line(start - 1).code) && !/[;}]$/.test(this.#line(start - 1).code)) return false;
    if (CLOSES.test(last.code) && last.depth < first.depth) return false;
    let below = end;
    while (below < source.lineCount && this.#line(below).code === "") below++;
    const { code, depth } = this.#line(below);
    const endsScope = first.depth === 0 && /^\}\s*(?:\/[/*]|\))/.test(code);
    return code === "" || depth < first.depth || (depth === first.depth && (endsScope || !/^[{}]/.test(code) ||
      (last.depth === first.depth && code.startsWith("}"))));
  }

  /** Whether the lines look like one declaration: a head, a deeper body and an end. */
  #isWhole({ start, end }: LineRange): boolean {
    const { grammar, isFragment } = this.#parse;
    const { depth } = this.#line(start);
    let isHead = true;
    for (let index = start; index < end; index++) {
      const line = this.#line(index);
      if (line.code === "" || line.depth > depth) continue;
      const isLastCloser = index === end - 1 && line.depth === depth && CLOSES.test(line.code);
      if (!isHead && !isLastCloser && !MAY_BE_LEVEL.test(line.code)) return false;
      isHead &&= LEADS.test(line.code) || CLOSES.test(line.code) || !/[({=:;]/.test(line.code);
    }
    return grammar.isIndented ? !isFragment : /[;,})](?:\s*\/[/*].*)?$/.test(this.#line(end - 1).code);
  }

  #line(index: number): CodeLine {
    return codeLine(this.#parse, index);
  }
}

function isBalanced(node: SyntaxNode): boolean {
  const counts = new Map<string, number>();
  node.cursor().iterate(({ name }) => void (name.length === 1 && counts.set(name, (counts.get(name) ?? 0) + 1)));
  return ["()", "[]", "{}"].every(([opener, closer]) => counts.get(opener) === counts.get(closer));
}
