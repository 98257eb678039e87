// Finds declarations with a Lezer parser.
import type { Language } from "../language.ts";
import { parseDeclarations } from "./declarations.ts";
import type { Grammar } from "./grammar.ts";
import { recoverDeclarations } from "./recovery.ts";

export function parsedBy(grammar: Grammar): Language {
  return {
    comments: grammar.comments,
    parse: (source, budget) => parseDeclarations({ source, grammar, budget }),
    recover: (source, budget) => recoverDeclarations({ source, grammar, budget }),
  };
}
