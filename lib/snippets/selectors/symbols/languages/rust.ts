// The declarations of Rust.
import type { SyntaxNode } from "npm:@lezer/common@1";
import { parser } from "npm:@lezer/rust@1";
import type { Language } from "../language.ts";
import { childrenNamed, childrenOf, type Entry, firstBelow, named, type TextOf } from "../parser/grammar.ts";
import { parsedBy } from "../parser/mod.ts";
import { withPlainExamples } from "../docs/rustdoc.ts";

const NAMES = ["BoundIdentifier", "TypeIdentifier", "Identifier", "FieldIdentifier"];
const BODIES = ["DeclarationList", "FieldDeclarationList", "EnumVariantList"];
const DECLARATION = /^(?:Function|Struct|Enum|Union|Trait|Type|Const|Static|Mod)Item$/;
const OTHER_DECLARATIONS = ["AssociatedType", "MacroDefinition", "EnumVariant", "FieldDeclaration"];

export const language: Language = parsedBy({
  comments: {
    line: /^\/\/(?!!)/,
    blocks: "nesting",
    doc: /^(?:\/\/\/(?!\/)|\/\*\*)/,
    fileDoc: /^\/[/*]!/,
    toMarkdown: withPlainExamples,
  },
  parserFor: () => parser,
  entriesOf,
  leadsNext: ({ name }) => name === "Attribute",
  bodies: [...BODIES, "Block"],
  aroundBodies: ["FunctionItem", "StructItem", "EnumItem", "UnionItem", "TraitItem", "ImplItem", "ModItem"],
});

function entriesOf(node: SyntaxNode, textOf: TextOf): Entry[] {
  if (node.name === "AttributeItem") return childrenOf(node).flatMap((item) => entriesOf(item, textOf));
  if (node.name === "ForeignModItem") return [{ name: [], members: childrenNamed(node, ...BODIES) }];
  if (node.name === "ImplItem") return implEntries(node, textOf);
  if (!DECLARATION.test(node.name) && !OTHER_DECLARATIONS.includes(node.name)) return [];
  const isSecondary = node.name === "ModItem" || node.name === "FieldDeclaration";
  return named(childrenNamed(node, ...NAMES).slice(0, 1), textOf, {
    isSecondary,
    members: childrenNamed(node, ...BODIES),
  });
}

/** A trait's method is `Type.Trait.method`, and also `Type.method` unless the type has its own of that name. */
function implEntries(node: SyntaxNode, textOf: TextOf): Entry[] {
  const [type, trait] = childrenOf(node).filter(({ name }) => /Type$|TypeIdentifier$/.test(name))
    .flatMap((part) => firstBelow(part, "TypeIdentifier") ?? part).map(textOf).reverse();
  if (type === undefined) return [];
  const block = { isSecondary: true, members: [node.getChild("DeclarationList")] };
  if (trait === undefined) return [{ ...block, name: [type] }];
  return [{ ...block, name: [type], isShorthand: true }, { ...block, name: [type, trait] }];
}
