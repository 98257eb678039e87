import type { SyntaxNode } from "npm:@lezer/common@1";
import { parser } from "npm:@lezer/rust@1";
import { childrenNamed, childrenOf, type Entry, firstBelow, type Grammar, named, type TextOf } from "../grammar.ts";

const NAMES = ["BoundIdentifier", "TypeIdentifier", "Identifier", "FieldIdentifier"];
const BODIES = ["DeclarationList", "FieldDeclarationList", "EnumVariantList"];
const DECLARATION =
  /^(?:(?:Function|Struct|Enum|Union|Trait|Type|Const|Static|Mod)Item|AssociatedType|MacroDefinition|EnumVariant|FieldDeclaration)$/;

export const grammar: Grammar = {
  parserFor: () => parser,
  entriesOf,
  leadsNext: ({ name }) => name === "Attribute",
  lineComment: /^\/\/(?!!)/,
};

function entriesOf(node: SyntaxNode, textOf: TextOf): Entry[] {
  if (node.name === "AttributeItem") return childrenOf(node).flatMap((item) => entriesOf(item, textOf));
  if (node.name === "ForeignModItem") return [{ name: [], members: childrenNamed(node, ...BODIES) }];
  if (node.name === "ImplItem") return implEntries(node, textOf);
  if (!DECLARATION.test(node.name)) return [];
  const isSecondary = node.name === "ModItem" || node.name === "FieldDeclaration";
  return named(childrenNamed(node, ...NAMES).slice(0, 1), textOf, {
    isSecondary,
    members: childrenNamed(node, ...BODIES),
  });
}

/** A trait's methods are `Type.method`, and also `Type.Trait.method`, for when two traits have one name. */
function implEntries(node: SyntaxNode, textOf: TextOf): Entry[] {
  const [type, trait] = childrenOf(node).filter(({ name }) => /Type$|TypeIdentifier$/.test(name))
    .flatMap((part) => firstBelow(part, "TypeIdentifier") ?? part).map(textOf).reverse();
  const names = type === undefined ? [] : trait === undefined ? [[type]] : [[type], [type, trait]];
  return names.map((name) => ({ name, isSecondary: true, members: [node.getChild("DeclarationList")] }));
}
