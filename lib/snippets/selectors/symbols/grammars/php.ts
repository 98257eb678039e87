import type { SyntaxNode } from "npm:@lezer/common@1";
import { parser } from "npm:@lezer/php@1";
import { childrenNamed, type Entry, type Grammar, named, type TextOf } from "../grammar.ts";

const DECLARATION = /^(?:(?:Class|Interface|Trait|Enum|Method)Declaration|FunctionDefinition|EnumCase)$/;

export const grammar: Grammar = {
  parserFor: (_language, isFragment) => parser.configure({ top: isFragment ? "Program" : "Template" }),
  entriesOf,
  lineComment: /^(?:\/\/|#(?!\[))/,
};

function entriesOf(node: SyntaxNode, textOf: TextOf): Entry[] {
  if (DECLARATION.test(node.name)) {
    return named(node.getChildren("Name").slice(0, 1), textOf, {
      members: childrenNamed(node, "DeclarationList", "EnumBody"),
    });
  }
  if (node.name === "IfStatement") return [{ name: [], members: childrenNamed(node, "Block", "ColonBlock") }];
  if (node.name === "NamespaceDefinition" && node.getChild("Block")) {
    const name = childrenNamed(node, "Name", "QualifiedName").flatMap((path) => textOf(path).split("\\"));
    return [{ name, isSecondary: true, members: [node.getChild("Block")] }];
  }
  return node.getChildren("VariableDeclarator").flatMap(({ firstChild }) =>
    firstChild
      ? { name: [textOf(firstChild).replace(/^\$/, "")], isSecondary: node.name === "PropertyDeclaration" }
      : []
  );
}
