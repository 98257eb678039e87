import type { SyntaxNode } from "npm:@lezer/common@1";
import { parser } from "npm:@lezer/cpp@1";
import { childrenNamed, childrenOf, type Entry, type Grammar, named, type TextOf } from "../grammar.ts";

const RECORD = /^(?:Struct|Class|Union|Enum)Specifier$/;
const NAME = /^(?:(?:Field|Scoped)?Identifier|DestructorName|OperatorName|TemplateFunction|TemplateMethod)$/;

export const grammar: Grammar = {
  parserFor: () => parser,
  entriesOf,
  // An export macro may stand on a line of its own.
  leadsNext: (node, textOf) =>
    node.name === "Macro" && /^\w*(?:API|EXPORT|INLINE|EXTERN|PUBLIC)\w*$/.test(textOf(node)),
  lineComment: /^\/\//,
};

function entriesOf(node: SyntaxNode, textOf: TextOf): Entry[] {
  if (RECORD.test(node.name)) return recordEntries(node, textOf);
  switch (node.name) {
    case "TemplateDeclaration":
    case "LinkageSpecification":
      return childrenOf(node).flatMap((child) =>
        child.name === "CompoundStatement" ? { name: [], members: [child] } : entriesOf(child, textOf)
      );
    case "NamespaceDefinition":
      return [{
        name: node.getChildren("Identifier").map(textOf),
        isSecondary: true,
        members: [node.getChild("CompoundStatement")],
      }];
    case "PreprocDirective": {
      const name = /^#\s*define\s+(\w+)/.exec(textOf(node))?.[1];
      return name ? [{ name: [name], isSecondary: true }] : [];
    }
    case "AliasDeclaration":
    case "ConceptDefinition":
    case "Enumerator":
      return named(childrenNamed(node, "TypeIdentifier", "Identifier").slice(0, 1), textOf);
    case "FunctionDefinition":
    case "Declaration":
    case "FieldDeclaration":
    case "TypeDefinition":
      return declaredBy(node, textOf);
    default:
      return [];
  }
}

function bodiesOf(record: SyntaxNode | undefined): SyntaxNode[] {
  return childrenNamed(record, "FieldDeclarationList", "EnumeratorList");
}

function recordEntries(node: SyntaxNode, textOf: TextOf): Entry[] {
  const name = childrenNamed(node, "TypeIdentifier", "ScopedTypeIdentifier", "TemplateType").at(0);
  const members = bodiesOf(node);
  return [{ name: name ? partsOf(textOf(name)) : [], isSecondary: members.length === 0, members }];
}

function declaredBy(node: SyntaxNode, textOf: TextOf): Entry[] {
  const children = childrenOf(node);
  const record = children.find((child) => RECORD.test(child.name) && bodiesOf(child).length > 0);
  const isTypedef = node.name === "TypeDefinition";
  const entries = record ? recordEntries(record, textOf) : [];
  // The first type name of a typedef is the old one.
  const candidates = isTypedef
    ? children.slice(children.findIndex(({ name }) => /Type|Specifier$/.test(name)) + 1)
    : children;
  for (const [index, child] of candidates.entries()) {
    if (candidates[index - 1] && textOf(candidates[index - 1]) === "=") continue;
    const { name, isFunction } = declaratorOf(child, isTypedef);
    if (!name) continue;
    const isPrototype = isFunction ? node.name !== "FunctionDefinition" : !!node.getChild("extern");
    entries.push({
      name: partsOf(textOf(name)),
      isSecondary: isTypedef ? !record : isPrototype,
      members: isTypedef ? bodiesOf(record) : [],
    });
  }
  return entries;
}

/** Unwraps pointers, arrays and parameter lists down to the name. */
function declaratorOf(outer: SyntaxNode, isTypedef: boolean): { name?: SyntaxNode; isFunction: boolean } {
  const isName = ({ name }: SyntaxNode): boolean => NAME.test(name) || (isTypedef && name === "TypeIdentifier");
  let isFunction = false;
  let node: SyntaxNode | undefined = outer;
  while (node?.name.endsWith("Declarator")) {
    isFunction ||= node.name === "FunctionDeclarator";
    node = childrenOf(node).find((child) => isName(child) || child.name.endsWith("Declarator"));
  }
  return { name: node && isName(node) ? node : undefined, isFunction };
}

/** `Table<T>::add` is `Table` and `add`. */
function partsOf(written: string): string[] {
  const [path, operator] = written.split(/\b(?=operator\b)/);
  if (/^operator\b/.test(path)) return [path.replace(/\s+/g, "")];
  let depth = 0;
  const bare = path.replace(/[<>]|[^<>]+/g, (piece) => {
    depth += piece === "<" ? 1 : piece === ">" ? -1 : 0;
    return depth === 0 && piece !== ">" ? piece : "";
  });
  return `${bare}${operator ?? ""}`.replace(/\s+/g, "").split("::").filter((part) => part !== "");
}
