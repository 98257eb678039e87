// Finds declarations without a grammar: statements are cut by brackets and layout, and a few patterns name them.
//
// The inside of a function is never read, so neither new syntax nor macros there can mislead it.
import { MAX_DEPTH } from "../../../../text/limits.ts";
import { firstIndexWhere } from "../../../../text/sorted.ts";
import type { Source } from "../../../source.ts";
import type { Declaration, Language, Parsed, Span } from "../language.ts";
import type { Budget } from "../limits.ts";
import { pairBrackets } from "./brackets.ts";
import { type Directive, readConditionals } from "./conditionals.ts";
import { Layout } from "./layout.ts";
import { mask } from "./mask.ts";
import { entriesByPattern, type Entry, type Pause, type Rules } from "./rules.ts";
import { type Code, readStatement, skipSpace, type Statement } from "./statements.ts";

const CONSTANT = /^(?<type>[\p{L}\w$`]+)(?: [A-Z_]+)?(?:(?:\.\w+)?\s?\(\))?(?:\s?\{\})?(?:\s?=.*)?\s?[,;]?$/su;

/** A body that is searched for declarations. */
interface Scope {
  path: readonly string[];
  members: Entry["members"];
  /** The indentation of the declaration that it belongs to. */
  margin: number;
  nesting: number;
}

export function outlined(rules: Rules): Language {
  return { comments: rules.comments, parse: (source, budget) => new Outline(source, rules, budget).read() };
}

class Outline {
  readonly #source: Source;
  readonly #code: Code;
  readonly #directives: readonly Directive[];
  /** Ascending. */
  readonly #errors: readonly number[];
  readonly #declarations: Declaration[] = [];

  constructor(source: Source, rules: Rules, budget: Budget) {
    const { text } = source;
    const layout = new Layout(source);
    const masked = mask(text, rules.literals, budget);
    const { code, directives } = readConditionals(text, masked);
    const { closers, errors } = pairBrackets(code, layout, budget, rules.blocks);
    this.#source = source;
    this.#code = { text, masked: code, closers, layout, rules, budget };
    this.#directives = directives;
    this.#errors = [...masked.errors, ...errors].sort((a, b) => a - b);
  }

  read(): Parsed {
    this.#visit({ from: 0, to: this.#source.text.length }, { path: [], members: "statements", margin: -1, nesting: 0 });
    const firstError = this.#errors.length > 0 ? this.#source.indexAt(this.#errors[0]) : undefined;
    return { declarations: this.#declarations, firstError };
  }

  #visit({ from, to }: Span, { path: outer, members, margin, nesting }: Scope): void {
    const { masked, rules, budget, layout } = this.#code;
    let follows: number | undefined;
    for (let end = from;;) {
      const start = Math.min(skipSpace(masked, end), to);
      for (const directive of this.#directivesIn({ from: end, to: start })) {
        this.#addMacro(directive, outer);
        follows = undefined;
      }
      if (start === to) return;
      const isConstant = members === "constants";
      const statement = readStatement(this.#code, { from: start, to }, isConstant ? endsConstant : rules.ends);
      const { head, blocks } = statement;
      end = Math.min(statement.to, to);
      if (head.endsWith(";")) members = "statements";
      budget.spend(8 + (head.length / 32) ** 2);
      const entries = isConstant
        ? entriesByPattern(head.replace(rules.annotations ?? "", "").trim(), [CONSTANT])
        : rules.entriesOf(head);
      const place = entries.length > 0 ? this.#placeOf(statement, margin) : undefined;
      const body = place && bodyOf(statement, masked);
      for (const { name, isSecondary = false, members } of entries) {
        const path = [...outer, ...name];
        // In `int a[] = {1}, b;`, the braces are not those of every name.
        const isInList = entries.length > 1 && !members && head.endsWith(";");
        if (name.length > 0) this.#add(path, { ...place!, isSecondary, follows, body: isInList ? undefined : body });
        if (!members || blocks.length === 0 || nesting === MAX_DEPTH) continue;
        this.#visit(blocks.at(-1)!, { path, members, margin: layout.depthAt(start), nesting: nesting + 1 });
      }
      follows = place?.start;
    }
  }

  #add(path: readonly string[], rest: Omit<Declaration, "name">): void {
    this.#declarations.push({ name: this.#code.budget.keepName(path), ...rest });
  }

  #addMacro({ from, to }: Span, outer: readonly string[]): void {
    const name = /^#\s*define\s+(\w+)/.exec(this.#source.text.slice(from, to))?.[1];
    if (!name) return;
    this.#add([...outer, name], {
      start: this.#source.indexAt(from),
      end: this.#source.indexAt(to - 1) + 1,
      isSecondary: true,
    });
  }

  /** A statement's lines. They grow to hold the whole of each `#if` group that it has a line of. */
  #placeOf(statement: Statement, margin: number): Pick<Declaration, "start" | "end" | "doubt"> {
    const { masked, budget } = this.#code;
    let { from, to } = statement;
    for (const { group = statement } of this.#directivesIn(statement)) {
      [from, to] = [Math.min(from, group.from), Math.max(to, group.to)];
    }
    const added = masked.slice(from, statement.from) + masked.slice(statement.to, to);
    budget.spendOnText(added.length);
    const doubt = added.trim() === "" ? this.#doubtAbout(statement, margin) : statement.from;
    const lineAt = (offset: number): number => this.#source.indexAt(offset);
    return { start: lineAt(from), end: lineAt(to - 1) + 1, doubt: doubt === undefined ? undefined : lineAt(doubt) };
  }

  /** The offset of what speaks against a statement's extent: a bracket with no mate, or the indentation. */
  #doubtAbout({ from, to, last }: Statement, margin: number): number | undefined {
    const { masked, layout } = this.#code;
    const error = this.#errors[firstIndexWhere(this.#errors, (offset) => offset >= from)];
    if (error < to) return error;
    const depth = layout.depthAt(from);
    // A closer that stands level with the scope around it is likely that scope's own.
    const closerDepth = /^(?:\}|end)$/.test(masked.slice(last, to)) ? layout.depthAt(last) : depth;
    if (closerDepth < depth && (closerDepth <= margin || this.#errors.length > 0)) return last;
    const next = skipSpace(masked, to);
    const goesOn = this.#errors.length > 0 && next < masked.length && layout.depthAt(next) > depth;
    return goesOn ? next : undefined;
  }

  #directivesIn({ from, to }: Span): Directive[] {
    const firstFrom = (offset: number): number => firstIndexWhere(this.#directives, (other) => other.from >= offset);
    const directives = this.#directives.slice(firstFrom(from), firstFrom(to));
    this.#code.budget.spend(directives.length);
    return directives;
  }
}

/** A comma ends a constant, unless it is among type arguments. */
function endsConstant({ head }: Pause): boolean {
  return head.endsWith(";") || (head.endsWith(",") && !/\w<\w[^<>]*$/.test(head));
}

/** The inside of a statement's one block, or else its expression. An expression such as `test { }` is its block. */
function bodyOf({ head, blocks, expression }: Statement, masked: string): Span | undefined {
  const isOnlyBlock = /=>?\s?(?:(?!when|if|try|object|new|switch)\w+\s?(?:\(\)\s?)?)?\{\};?$/.test(head);
  if (expression && !(isOnlyBlock && blocks.length === 1)) return expression;
  // The braces that initialize a member of a C++ class stand before a comma, or before the body.
  const bodies = blocks.filter(({ to }, index) =>
    index === blocks.length - 1 || !",{".includes(masked[skipSpace(masked, to + 1)])
  );
  return bodies.length === 1 ? bodies[0] : undefined;
}
