// The declarations of JavaScript and TypeScript.
import type { SyntaxNode } from "npm:@lezer/common@1";
import { parser } from "npm:@lezer/javascript@1";
import { type Language, SLASH_COMMENTS } from "../language.ts";
import { childrenNamed, childrenOf, type Entry, named, spaces, type TextOf } from "../parser/grammar.ts";
import { parsedBy } from "../parser/mod.ts";

const DIALECTS: Record<string, string> = { js: "jsx", jsx: "jsx", ts: "ts", tsx: "ts jsx" };
const BODIES = ["ClassBody", "ObjectType", "EnumBody"];
/** Valid TypeScript that the parser fails on, and that can be left out without moving any declaration. */
const UNKNOWN_SYNTAX = [
  // The subject of a type predicate.
  /(?<=\)(?::| =>) )(?:asserts )?\w+ is /g,
  // The bound in `infer T extends string`.
  / extends(?<=\binfer \w{1,99} extends) \w+(?=\s*[\]>,})?])/g,
  // The type parameters of a constructor type, and those of a call signature when they cannot be a JSX tag.
  /<(?<=\bnew <)[\w, ]{1,99}>(?=\()/g,
  /<(?<=^[ \t]{1,99}<)(?:T|[A-Z]\w*(?: extends|,| =) [^\n()]{1,200})>(?=\()/gm,
];
/** A comment among the children of a JSX element. The parser wants an expression in its braces. */
const JSX_COMMENT = /\/\*(?<=(?:^[ \t]{0,200}|[^=]>)\{\/\*)(?:[^*]|\*(?!\/)){0,500}\*\/(?=\})/gm;

export const language: Language = parsedBy({
  comments: SLASH_COMMENTS,
  parserFor: (language) => parser.configure({ dialect: DIALECTS[language] }),
  respell: (text) =>
    UNKNOWN_SYNTAX.reduce((known, pattern) => known.replace(pattern, spaces), text)
      .replace(JSX_COMMENT, (comment) => `0${spaces(comment.slice(1))}`),
  entriesOf,
  // The parser takes decorators before `export` for a class of their own.
  leadsNext: (node) => node.name === "ClassDeclaration" && !node.getChild("class"),
  bodies: [...BODIES, "Block", "ObjectExpression"],
  aroundBodies: [
    "ExportDeclaration",
    "AmbientDeclaration",
    "FunctionDeclaration",
    "ClassDeclaration",
    "InterfaceDeclaration",
    "TypeAliasDeclaration",
    "EnumDeclaration",
    "NamespaceDeclaration",
    "VariableDeclaration",
    "AssignmentExpression",
    "ArrowFunction",
    "FunctionExpression",
    "ClassExpression",
  ],
});

function entriesOf(node: SyntaxNode, textOf: TextOf): Entry[] {
  switch (node.name) {
    case "ExportDeclaration":
    case "AmbientDeclaration": {
      const entries = childrenOf(node).flatMap((child) => entriesOf(child, textOf));
      if (entries.length > 0 || !node.getChild("default")) return entries;
      return [{ name: ["default"], members: childrenOf(node).map(membersOf) }];
    }
    case "FunctionDeclaration":
    case "AmbientFunctionDeclaration":
    case "ClassDeclaration":
    case "InterfaceDeclaration":
    case "TypeAliasDeclaration":
    case "EnumDeclaration": {
      const names = childrenNamed(node, "VariableDefinition", "TypeDefinition").slice(0, 1);
      return named(names, textOf, { members: childrenNamed(node, ...BODIES).slice(-1) });
    }
    case "NamespaceDeclaration":
    case "GlobalDeclaration": {
      const name = childrenNamed(node, "VariableDefinition", "PropertyDefinition").map(textOf);
      return [{ name, isSecondary: true, members: [node.getChild("Block")] }];
    }
    case "Block":
      return [{ name: [], members: [node] }];
    case "VariableDeclaration":
      return variablesOf(node, textOf);
    case "MethodDeclaration":
    case "PropertyDeclaration":
    case "MethodType":
    case "PropertyType":
    case "Property": {
      const names = childrenNamed(node, "PropertyDefinition", "PrivatePropertyDefinition").slice(0, 1);
      const members = [membersOf(node.lastChild)];
      const key = node.getChild("[")?.nextSibling;
      if (names.length === 0 && key?.name === "MemberExpression") return [{ name: [`[${textOf(key)}]`], members }];
      return named(names, textOf, { members });
    }
    case "ExpressionStatement":
      return expressionEntries(node.firstChild!, textOf);
    default:
      return [];
  }
}

function variablesOf(node: SyntaxNode, textOf: TextOf): Entry[] {
  const entries: Entry[] = [];
  for (const child of childrenOf(node)) {
    if (child.name === "VariableDefinition") entries.push({ name: [textOf(child)] });
    else if (/^(?:Object|Array)Pattern$|^PatternProperty$/.test(child.name)) {
      entries.push(...variablesOf(child, textOf));
    } else if (child.name === "Equals" && entries.length > 0) entries.at(-1)!.members = [membersOf(child.nextSibling)];
  }
  return entries;
}

/** The members of an object or a class, which may stand before `as` or `satisfies`. */
function membersOf(value: SyntaxNode | null): SyntaxNode | null {
  if (value?.name === "BinaryExpression") value = value.firstChild;
  return value?.name === "ObjectExpression" ? value : value?.getChild("ClassBody") ?? null;
}

/** What scripts have in place of declarations: assignments to exports and prototypes, inside a function run at once. */
function expressionEntries(expression: SyntaxNode, textOf: TextOf): Entry[] {
  const first = expression.firstChild;
  if (expression.name === "AssignmentExpression" && first?.name === "MemberExpression") {
    const path = textOf(first).replace(/^(?:module\.)?exports(?:\.|$)/, "");
    const name = path.split(".").filter((part) => part !== "prototype" && part !== "");
    return /^[\p{ID_Continue}$.]*$/u.test(path)
      ? [{ name, isSecondary: true, members: [membersOf(expression.lastChild)] }]
      : [];
  }
  if (expression.name !== "CallExpression" || first?.name !== "ParenthesizedExpression") return [];
  const wrappers = [first, expression.lastChild].flatMap((list) =>
    childrenNamed(list, "FunctionExpression", "ArrowFunction")
  );
  return [{ name: [], members: wrappers.map((wrapper) => wrapper.getChild("Block")) }];
}
