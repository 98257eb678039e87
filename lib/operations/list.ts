// `list`: each snippet, and the pins that use it.
import { Findings } from "../diagnostics/findings.ts";
import { inputErrorOrThrow } from "../diagnostics/mod.ts";
import { findDocuments } from "../project/documents.ts";
import { whenLoaded } from "../runtime/lazy.ts";
import { spellOptions } from "../snippets/selectors/options.ts";
import type { Source } from "../snippets/source.ts";
import type { Context } from "./context.ts";
import { definitionsIn } from "./file_snippets.ts";
import { pinsIn, sourceAt } from "./inventory.ts";

/** A named snippet, or some other selection that a pin makes. */
export interface ListedSnippet {
  file: string;
  line: number;
  name: string | null;
  /** As a pin spells it; "" for the whole file. */
  selector: string;
  usedBy: { file: string; line: number }[];
}

/** The snippets that the files of `paths` define or pin, by file and line. Uses count from the whole project. */
export async function list(context: Context, paths: readonly string[]): Promise<ListedSnippet[]> {
  const { project } = context;
  const unheard = new Findings(() => {});
  const resolver = project.resolver();
  const listed = await findDocuments(project, paths, {
    access: "read",
    onError: context.findings.addError,
    report: context.findings.add,
  });
  const others = await findDocuments(project, [project.guard.root], { access: "read", onError: unheard.addError });
  const known = new Map<string, ListedSnippet>();
  const wanted = new Set<ListedSnippet>();
  const snippetAt = (file: string, line: number, name: string | undefined, selector: string): ListedSnippet => {
    const key = `${file}\n${selector}`;
    if (!known.has(key)) known.set(key, { file, line, name: name ?? null, selector: selector.trimStart(), usedBy: [] });
    return known.get(key)!;
  };

  async function addUses(document: Source, findings: Findings): Promise<void> {
    for (const { number: line, parse } of pinsIn(document, listed.get(document.path) ?? false)) {
      try {
        const origin = await whenLoaded(() => resolver.documentOrigin(document.path));
        const pin = parse(origin.defaults);
        const { path, firstLine } = await whenLoaded(() => resolver.resolve(pin, origin));
        const name = pin.name?.normalize();
        const selector = spellOptions(name === undefined ? pin : { name }, "select");
        const snippet = snippetAt(project.guard.nameOf(path), firstLine, name, selector);
        snippet.usedBy.push({ file: document.name, line });
        if (listed.has(document.path)) wanted.add(snippet);
      } catch (caught) {
        findings.add(inputErrorOrThrow(caught).toDiagnostic({ file: document.name, line }));
      }
    }
  }

  for (const path of new Set([...listed.keys(), ...others.keys()])) {
    const findings = listed.has(path) ? context.findings : unheard;
    try {
      const source = sourceAt(project, path);
      if (!source) continue;
      for (const { name, line } of listed.has(path) ? definitionsIn(source, findings.addError) : []) {
        wanted.add(Object.assign(snippetAt(source.name, line, name, spellOptions({ name }, "select")), { line }));
      }
      await addUses(source, findings);
    } catch (caught) {
      findings.addError(inputErrorOrThrow(caught));
    }
  }
  return [...wanted].sort((a, b) => (a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1));
}
