// Parsing and evaluating Go templates.
import { quote } from "../../diagnostics/mod.ts";
import { checkExpansion, MAX_DEPTH } from "../../text/limits.ts";
import { FUNCTIONS, type Value } from "./template_functions.ts";
import { badTemplate, type Piece, splitTemplate, unquote } from "./template_tokens.ts";

type Data = Readonly<Record<string, Value>>;
export type Template = (data: Data) => string;

interface Scope {
  data: Data;
  /** Within `with`, what the dot stands for. Elsewhere it is the data. */
  dot?: Value;
  /** Each declaration has a slot of its own. */
  variables: Value[];
}

type Expression = (scope: Scope) => Value;
/** Gives the text of a run of actions and plain text. */
type Rendering = (scope: Scope) => string;

/** Compiles the part of Go's `text/template` that applies to flat data: no `range`, and no named templates. */
export function compileTemplate(text: string): Template {
  const { block, closer } = new Parser(splitTemplate(text)).block(0);
  if (closer) throw badTemplate(`unexpected {{${closer[0]}}}`);
  return (data) => block({ data, variables: [] });
}

class Parser {
  /** In reverse, like the tokens of an action, so that the next one is popped. */
  readonly #pieces: Piece[];
  /** The variables that can be seen from here, innermost last. */
  readonly #variables: { name: string; slot: number }[] = [];
  #slots = 0;

  constructor(pieces: readonly Piece[]) {
    this.#pieces = pieces.toReversed();
  }

  /** Reads up to the next `else` or `end` of this level, which it returns too. */
  block(depth: number): { block: Rendering; closer?: string[] } {
    const parts: Expression[] = [];
    let piece: Piece | undefined;
    while ((piece = this.#pieces.pop()) !== undefined) {
      if (typeof piece === "string") parts.push(constant(piece));
      else if (piece[0] === "else" || piece[0] === "end") break;
      else if (piece[0] === "if" || piece[0] === "with") parts.push(this.#branch(piece, depth + 1));
      else parts.push(this.#action(piece, depth));
    }
    return { block: (scope) => evaluateAll(parts, scope).join(""), closer: piece as string[] | undefined };
  }

  #branch([keyword, ...words]: string[], depth: number): Rendering {
    checkNesting(depth);
    const outerVariables = this.#variables.length;
    const condition = this.#assignment(words, depth) ?? this.#wholePipeline(words, depth);
    const { block: then, closer } = this.block(depth);
    let otherwise: Rendering = () => "";
    if (closer?.[0] === "else" && closer[1] === keyword) otherwise = this.#branch(closer.slice(1), depth + 1);
    else {
      const last = closer?.join(" ") === "else" ? this.block(depth) : { block: otherwise, closer };
      if (last.closer?.join(" ") !== "end") throw badTemplate(`{{${keyword}}} has no {{end}}`);
      otherwise = last.block;
    }
    this.#variables.length = outerVariables;
    return (scope) => {
      const value = condition(scope);
      return value ? then(keyword === "with" ? { ...scope, dot: value } : scope) : otherwise(scope);
    };
  }

  #action(words: string[], depth: number): Expression {
    const assign = this.#assignment(words, depth);
    return assign ? (scope) => (assign(scope), "") : this.#wholePipeline(words, depth);
  }

  #assignment([name, sign, ...words]: string[], depth: number): Expression | undefined {
    if (!/^\$\w+$/.test(name) || (sign !== ":=" && sign !== "=")) return undefined;
    const value = this.#wholePipeline(words, depth);
    if (sign === ":=") this.#variables.push({ name, slot: this.#slots++ });
    const slot = this.#slotOf(name);
    return (scope) => scope.variables[slot] = value(scope);
  }

  #slotOf(name: string): number {
    const variable = this.#variables.findLast((variable) => variable.name === name);
    if (!variable) throw badTemplate(`unknown variable ${quote(name)}`);
    return variable.slot;
  }

  #wholePipeline(words: readonly string[], depth: number): Expression {
    const tokens = words.toReversed();
    const pipeline = this.#pipeline(tokens, depth);
    if (tokens.length > 0) throw badTemplate(`unexpected ${quote(tokens.at(-1)!)}`);
    return pipeline;
  }

  #pipeline(tokens: string[], depth: number, piped?: Expression): Expression {
    checkNesting(depth);
    const name = FUNCTIONS.has(tokens.at(-1)!) ? tokens.pop() : undefined;
    const operands: Expression[] = [];
    while (tokens.length > 0 && !["|", ")"].includes(tokens.at(-1)!)) operands.push(this.#operand(tokens, depth));
    if (piped) operands.push(piped);
    if (!name && (piped || operands.length !== 1)) {
      throw badTemplate("expected one value, or a function and its values");
    }
    const command = name ? call(name, operands) : operands[0];
    if (tokens.at(-1) !== "|") return command;
    tokens.pop();
    return this.#pipeline(tokens, depth + 1, command);
  }

  #operand(tokens: string[], depth: number): Expression {
    const token = tokens.pop()!;
    if (token === "(") {
      const inner = this.#pipeline(tokens, depth + 1);
      if (tokens.pop() !== ")") throw badTemplate("a parenthesis is never closed");
      return inner;
    }
    if (/^["`]/.test(token)) return constant(unquote(token));
    if (/^[-+]?\d+$/.test(token)) return constant(Number(token));
    if (token === "true" || token === "false") return constant(token === "true");
    if (/^\$?\./.test(token)) return (scope) => field(token, scope);
    if (!token.startsWith("$")) throw badTemplate(`unknown function or keyword ${quote(token)}`);
    const slot = this.#slotOf(token);
    return ({ variables }) => variables[slot] ?? "";
  }
}

function checkNesting(depth: number): void {
  if (depth > MAX_DEPTH) throw badTemplate(`it is nested deeper than the limit of ${MAX_DEPTH}`);
}

function constant(value: Value): Expression {
  return () => value;
}

function call(name: string, operands: readonly Expression[]): Expression {
  const { takes: [fewest, most], call } = FUNCTIONS.get(name)!;
  if (operands.length < fewest || operands.length > most) throw badTemplate(`wrong number of values for ${name}`);
  return (scope) => call(evaluateAll(operands, scope));
}

/** Refuses values that would be too large when joined. */
function evaluateAll(expressions: readonly Expression[], scope: Scope): Value[] {
  let size = 0;
  return expressions.map((expression) => {
    const value = expression(scope);
    checkExpansion(size += String(value).length);
    return value;
  });
}

function field(token: string, { data, dot }: Scope): Value {
  if (token === "." && dot !== undefined) return dot;
  const name = token.slice(token.indexOf(".") + 1);
  if ((token.startsWith("$") || dot === undefined) && Object.hasOwn(data, name)) return data[name];
  const known = Object.keys(data).map((key) => `${dot === undefined ? "" : "$"}.${key}`);
  throw badTemplate(`unknown field ${quote(token)}`).with({ hint: `the fields are ${known.join(", ")}` });
}
