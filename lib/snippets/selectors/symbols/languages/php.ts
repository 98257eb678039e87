// The declarations of PHP.
import type { SyntaxNode } from "npm:@lezer/common@1";
import { parser } from "npm:@lezer/php@1";
import type { Language } from "../language.ts";
import { childrenNamed, type Entry, named, spaces, type TextOf } from "../parser/grammar.ts";
import { parsedBy } from "../parser/mod.ts";

const DECLARATION = /^(?:(?:Class|Interface|Trait|Enum|Method)Declaration|FunctionDefinition|EnumCase)$/;

export const language: Language = parsedBy({
  comments: { line: /^(?:\/\/|#(?!\[))/, blocks: "plain" },
  parserFor: (_language, isFragment) => parser.configure({ top: isFragment ? "Program" : "Template" }),
  // The parser takes no keyword for the name of a member, and knows no readonly class.
  respell: (text) =>
    text.replace(
      /(?<=\bfunction &?)\w+(?= ?\()|(?<=\b(?:const|case) )\w+(?= ?[=;])/g,
      (name) => "_".repeat(name.length),
    )
      .replace(/\breadonly(?= (?:final |abstract )?class\b)/g, spaces),
  entriesOf,
  bodies: ["Block", "DeclarationList", "EnumBody"],
});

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
