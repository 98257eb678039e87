// The stand-in for the GitBook plugin include-codeblock: turns import links into code blocks.
import { dirname } from "node:path";
import { DocsnipError, inputErrorOrThrow, quote, usageError } from "../../diagnostics/mod.ts";
import type { EditableText } from "../../text/editable_text.ts";
import { helpPage } from "../../flags/help.ts";
import { lineCounter, withLineEnds } from "../../text/lines.ts";
import { Splicer } from "../kit/splicer.ts";
import type { Dialect, Run } from "../dialect.ts";
import { Importer } from "./importer.ts";
import { findLinks } from "./links.ts";
import { BOOK_FILE, defaultOptions } from "./options.ts";

export const dialect: Dialect = {
  summary: `Turns [import](PATH) links into code blocks. A link's label beats a flag, and a flag beats ${BOOK_FILE}.`,
  usage: "INPUT [FLAGS]",
  style: { negation: true, ignoreUnknown: true },
  usageExitCode: 1,
  flags: {
    output: { value: "FILE", help: "Write to FILE, which may be INPUT, and not to standard output" },
    template: { value: "NAME", help: "default, full, ace, acefull, or the path of a Handlebars file" },
    lang: { value: "LANG", help: "A language, or an extension such as .py (default: by each source's extension)" },
    unindent: { help: "Remove the indentation that the imported lines share" },
    fixlang: { help: "Write cpp for c_cpp" },
    theme: { value: "NAME", help: "The theme in the ace templates (default: chrome)" },
    edit: { help: "Let readers edit the code in the ace templates" },
    check: { help: "Turn on syntax checking in the ace templates" },
  },

  async run(run): Promise<number> {
    const { args, files, print, report } = run;
    const [input, ...surplus] = args.operands;
    if (input === undefined) {
      print(helpPage("docsnip as include-codeblock", dialect));
      throw usageError("INPUT is required");
    }
    for (const word of surplus) {
      report({ severity: "warning", code: "usage", message: `the argument ${quote(word)} is ignored` });
    }
    const output = args.text("output");
    files.allow(input, output, args.text("template"));
    if (output !== undefined && files.guard.resolve(dirname(output)).kind !== "folder") {
      throw new DocsnipError(`cannot write ${files.nameOf(output)}: its folder does not exist`, { code: "io" });
    }
    const document = files.readDocument(input);
    files.guard.allowRead(dirname(files.realPath(input)));

    const { text, isComplete } = await expandLinks(document, input, run);
    if (output === undefined) print(document.encode(`${text}\n`));
    else if (isComplete) files.propose(output, document.encode(text));
    return isComplete ? 0 : 1;
  },
};

/** A link that fails is reported, and stays as it is. */
async function expandLinks(
  { text, lineEnd }: EditableText,
  path: string,
  { args, files, report }: Run,
): Promise<{ text: string; isComplete: boolean }> {
  const importer = new Importer(files, { folder: dirname(path), defaults: defaultOptions(args, files) });
  const [file, lineAt, splicer] = [files.nameOf(path), lineCounter(text), new Splicer(text)];
  let isComplete = true;
  for (const link of findLinks(text)) {
    const place = { file, line: lineAt(link.start) };
    let block: string;
    try {
      block = await importer.render(
        link,
        (message) => report({ severity: "warning", code: "bad-pin", ...place, message }),
      );
    } catch (caught) {
      report(inputErrorOrThrow(caught).toDiagnostic(place));
      isComplete = false;
      continue;
    }
    splicer.replace(link.start, link.end, withLineEnds(block, lineEnd));
  }
  return { text: splicer.result(), isComplete };
}
