import { findDocuments } from "../../project/documents.ts";
import { definitionsIn, pinsIn, sourceAt } from "../../operations/inventory.ts";
import { Project } from "../../project/project.ts";
import { spellOptions } from "../../snippets/selectors/options.ts";
import { whenLoaded } from "../../runtime/lazy.ts";
import { type Diagnostic, inputErrorOrThrow } from "../../diagnostics/mod.ts";
import type { Invocation } from "../command.ts";
import { count, forLog, spellPlace } from "../terminal.ts";

/** A named snippet, or some other selection that a pin makes. */
interface Entry {
  file: string;
  line: number;
  name: string | null;
  /** As a pin spells it; "" for the whole file. */
  selector: string;
  usedBy: { file: string; line: number }[];
}

export async function run({ args, options, terminal }: Invocation): Promise<void> {
  const project = new Project(options);
  const resolver = project.resolver();
  const listed = await findDocuments(project, args.operands, { access: "read", onError: terminal.fail });
  // A snippet is unused only if no pin in the whole project takes it.
  const others = await findDocuments(project, [project.guard.root], { access: "read", onError: () => {} });
  const entries = new Map<string, Entry>();
  const wanted = new Set<Entry>();
  const entryFor = (file: string, line: number, name: string | undefined, selector: string): Entry => {
    const key = `${file}\n${selector}`;
    if (!entries.has(key)) {
      entries.set(key, { file, line, name: name ?? null, selector: selector.trimStart(), usedBy: [] });
    }
    return entries.get(key)!;
  };

  for (const path of new Set([...listed.keys(), ...others.keys()])) {
    const isListed = listed.has(path);
    const report = (diagnostic: Diagnostic): void => void (isListed && terminal.report(diagnostic));
    let source;
    try {
      source = sourceAt(project, path);
    } catch (caught) {
      if (isListed) terminal.fail(inputErrorOrThrow(caught));
    }
    if (!source) continue;
    for (const { name, line } of isListed ? definitionsIn(source, report) : []) {
      wanted.add(Object.assign(entryFor(source.name, line, name, spellOptions({ name }, "select")), { line }));
    }
    for (
      const { pin, line } of pinsIn(source, {
        defaults: project.config.defaults,
        isNamed: listed.get(path) ?? false,
        report,
      })
    ) {
      try {
        const { path: from, firstLine } = await whenLoaded(() => resolver.resolve(pin, resolver.documentOrigin(path)));
        const name = pin.name?.normalize();
        const entry = entryFor(
          project.guard.nameOf(from),
          firstLine,
          name,
          spellOptions(name === undefined ? pin : { name }, "select"),
        );
        entry.usedBy.push({ file: source.name, line });
        if (isListed) wanted.add(entry);
      } catch (caught) {
        report(inputErrorOrThrow(caught).toDiagnostic({ file: source.name, line }));
      }
    }
  }

  const snippets = [...wanted].sort((a, b) => (a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1));
  if (args.text("format") === "json") terminal.printJson({ snippets });
  else {
    terminal.print(
      snippets.map(({ usedBy, selector, ...place }) => {
        const uses = usedBy.length > 0
          ? `used in ${usedBy.map(spellPlace).join(", ")}`
          : terminal.paint("unused", "yellow", 1);
        return `${spellPlace(place)}: ${forLog(selector) || "the whole file"}: ${uses}\n`;
      }).join(""),
    );
  }
  terminal.summarize(
    `${count(snippets.length, "snippet")}, ${snippets.filter(({ usedBy }) => usedBy.length === 0).length} unused.`,
  );
}
