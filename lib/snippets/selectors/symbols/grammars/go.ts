import type { SyntaxNode } from "npm:@lezer/common@1";
import { parser } from "npm:@lezer/go@1";
import { childrenNamed, type Entry, firstBelow, type Grammar, named, type TextOf } from "../grammar.ts";

export const grammar: Grammar = {
  parserFor: () => parser,
  // The parser does not end a statement at a line end that follows `true` or `false`, but it does after a name.
  respell: (text) => text.replace(/\b(?:true|false)\b/g, (word) => word.toUpperCase()),
  entriesOf,
  lineComment: /^\/\//,
};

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
