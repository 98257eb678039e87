// The declarations of Python.
import type { SyntaxNode } from "npm:@lezer/common@1";
import { parser } from "npm:@lezer/python@1";
import { HASH_COMMENTS, type Language } from "../language.ts";
import { childrenNamed, type Entry, named, type TextOf } from "../parser/grammar.ts";
import { parsedBy } from "../parser/mod.ts";

export const language: Language = parsedBy({
  comments: HASH_COMMENTS,
  parserFor: () => parser,
  entriesOf,
  bodies: ["Body"],
  aroundBodies: ["FunctionDefinition", "ClassDefinition"],
  docstringOf(parent) {
    let first = parent.firstChild;
    while (first?.name === ":" || first?.name === "Comment") first = first.nextSibling;
    const string = first?.name === "ExpressionStatement" ? first.firstChild : null;
    return string?.name === "String" && !string.nextSibling ? string : undefined;
  },
  isIndented: true,
});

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
