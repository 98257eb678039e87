// The declarations of Go.
import type { SyntaxNode } from "npm:@lezer/common@1";
import { parser } from "npm:@lezer/go@1";
import { type Language, SLASH_COMMENTS } from "../language.ts";
import { childrenNamed, type Entry, firstBelow, named, spaces, type TextOf } from "../parser/grammar.ts";
import { parsedBy } from "../parser/mod.ts";

export const language: Language = parsedBy({
  comments: SLASH_COMMENTS,
  parserFor: () => parser,
  // The parser ends no statement at a line end after `true` or `false`, and knows no `range` without variables.
  respell: (text) =>
    text.replace(/\b(?:true|false)\b/g, (word) => word.toUpperCase()).replace(/(?<=\bfor )range\b/g, spaces),
  entriesOf,
  bodies: ["Block", "StructBody", "InterfaceBody", "LiteralValue"],
  aroundBodies: ["TypeSpec", "VarSpec", "StructType", "InterfaceType", "FunctionLiteral", "TypedLiteral"],
});

function entriesOf(node: SyntaxNode, textOf: TextOf): Entry[] {
  switch (node.name) {
    case "FunctionDecl":
    case "ConstSpec":
    case "VarSpec":
      return named(node.getChildren("DefName"), textOf);
    case "MethodDecl": {
      const [receiver, method] = [firstBelow(node.getChild("Parameters"), "TypeName"), node.getChild("FieldName")];
      return receiver && method ? [{ name: [textOf(receiver), textOf(method)] }] : [];
    }
    case "TypeDecl":
    case "ConstDecl":
    case "VarDecl": {
      const group = node.getChild("SpecList");
      if (group) return [{ name: [], members: [group] }];
      return childrenNamed(node, "TypeSpec", "ConstSpec", "VarSpec").flatMap((spec) => entriesOf(spec, textOf));
    }
    case "TypeSpec":
      return named(node.getChildren("DefName"), textOf, {
        members: childrenNamed(node.lastChild, "StructBody", "InterfaceBody"),
      });
    case "FieldDecl":
    case "MethodElem":
      return named(node.getChildren("FieldName"), textOf);
    default:
      return [];
  }
}
