// The type declarations of the npm package. They hold only what the public names lead to, because the rest of a file
// may mention a dependency, which the package has no types for.
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";

/** A map of source files to their declarations, for all that the files in `entries` export. */
export function declarationsOf(entries) {
  const files = new Map();

  /** Keeps the statements of a file that give `name`, or all of them, and whatever those mention. */
  function keep(source, name) {
    if (!files.has(source)) files.set(source, { statements: statementsOf(source), kept: new Set() });
    const { statements, kept } = files.get(source);
    for (const statement of statements) {
      if (statement.isStar) {
        kept.add(statement);
        keep(path.join(source, "..", statement.from), name);
        continue;
      }
      if (kept.has(statement) || (name !== undefined && !statement.names.includes(name))) continue;
      kept.add(statement);
      if (statement.from?.startsWith(".")) keep(path.join(source, "..", statement.from), statement.original);
      else if (statement.from && !statement.from.startsWith("node:")) {
        throw new Error(`the public types need ${statement.from}, by way of ${source}`);
      }
      for (const mentioned of statement.mentions ?? []) keep(source, mentioned);
    }
  }

  for (const entry of entries) keep(entry, undefined);
  return new Map([...files].map(([source, { statements, kept }]) => [
    source,
    [...statements.filter((statement) => kept.has(statement)).map(({ text }) => text), "export {};\n"].join("\n"),
  ]));
}

/** JSR's rules make every public type explicit, so a file's declarations need no other file. */
function statementsOf(source) {
  const { outputText } = ts.transpileDeclaration(fs.readFileSync(source, "utf8"), { fileName: source });
  return ts.createSourceFile("types.d.ts", outputText, ts.ScriptTarget.Latest, true).statements.flatMap((node) => {
    if (node.moduleSpecifier) return linksOf(node);
    const declared = ts.isVariableStatement(node) ? node.declarationList.declarations : [node];
    const names = declared.flatMap(({ name }) => name?.text ?? []);
    return { names, mentions: identifiersIn(node), text: node.getFullText().trim() };
  });
}

/** One statement for each name that is imported, or exported from another file. */
function linksOf(node) {
  const { moduleSpecifier: { text: from }, importClause, exportClause, isTypeOnly } = node;
  const tail = `from "${from.replace(/\.ts$/, ".js")}";`;
  const head = ts.isImportDeclaration(node) ? "import" : isTypeOnly ? "export type" : "export";
  if (head !== "import" && !exportClause) return [{ isStar: true, from, text: `${head} * ${tail}` }];
  const named = ((importClause?.namedBindings ?? exportClause)?.elements ?? []).map((element) => ({
    names: [element.name.text],
    from,
    original: (element.propertyName ?? element.name).text,
    text: `${head} { ${element.getText()} } ${tail}`,
  }));
  const name = importClause?.name?.text;
  return name ? [{ names: [name], from, text: `import ${name} ${tail}` }, ...named] : named;
}

function identifiersIn(node) {
  return ts.isIdentifier(node)
    ? [node.text]
    : node.getChildren().filter((child) => !ts.isJSDoc(child)).flatMap(identifiersIn);
}
