import type { SyntaxNode } from "npm:@lezer/common@1";
import { parser } from "npm:@lezer/python@1";
import { childrenNamed, type Entry, type Grammar, named, type TextOf } from "../grammar.ts";

export const grammar: Grammar = { parserFor: () => parser, entriesOf, lineComment: /^#(?!!)/, isIndented: true };

function entriesOf(node: SyntaxNode, textOf: TextOf): Entry[] {
  const names = (): SyntaxNode[] => node.getChildren("VariableName");
  switch (node.name) {
    case "DecoratedStatement":
      return childrenNamed(node, "FunctionDefinition", "ClassDefinition").flatMap((inner) => entriesOf(inner, textOf));
    case "FunctionDefinition":
    case "TypeDefinition":
      return named(names().slice(0, 1), textOf);
    case "ClassDefinition":
      return named(names().slice(0, 1), textOf, { members: [node.getChild("Body")] });
    case "AssignStatement": {
      const valueAt = node.getChildren("AssignOp").at(-1)?.from ?? node.to;
      return named(names().filter(({ from }) => from < valueAt), textOf, { isSecondary: true });
    }
    case "IfStatement":
    case "TryStatement":
    case "WithStatement":
      return [{ name: [], members: node.getChildren("Body") }];
    default:
      return [];
  }
}
