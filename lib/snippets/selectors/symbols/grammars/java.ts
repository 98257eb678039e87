import type { SyntaxNode } from "npm:@lezer/common@1";
import { parser } from "npm:@lezer/java@1";
import { childrenNamed, type Entry, type Grammar, named, type TextOf } from "../grammar.ts";

const BODIES = ["ClassBody", "InterfaceBody", "EnumBody", "RecordBody", "AnnotationTypeBody"];

export const grammar: Grammar = { parserFor: () => parser, entriesOf, lineComment: /^\/\// };

function entriesOf(node: SyntaxNode, textOf: TextOf): Entry[] {
  if (node.name === "EnumBodyDeclarations") return [{ name: [], members: [node] }];
  const variables = node.getChildren("VariableDeclarator").flatMap((variable) => variable.getChildren("Definition"));
  if (variables.length > 0) return named(variables, textOf, { isSecondary: true });
  const name = node.getChild(node.name.startsWith("AnnotationType") ? "Identifier" : "Definition");
  return named(name ? [name] : [], textOf, { members: childrenNamed(node, ...BODIES) });
}
