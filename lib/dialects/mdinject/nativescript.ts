// The stand-in for NativeScript's markdown-snippet-injector, whose command is mdinject.
import { DocsnipError } from "../../diagnostics/mod.ts";
import type { Dialect } from "../dialect.ts";
import { collectSnippets, fenced } from "./catalog.ts";
import { type CommentSigns, HIDE, ID } from "./markers.ts";
import { fillDocuments, type Placeholder } from "./placeholders.ts";
import { filesIn } from "./trees.ts";

const TITLES: ReadonlyMap<string, string> = new Map([[".js", "JavaScript"], [".ts", "TypeScript"]]);

// A bare and an opening tag allow different quotes and spaces. The lookahead checks those; the rest reads either tag.
const TAG = new RegExp(
  `<(?=\\s*snippet\\s+id='${ID}'\\s*/\\s*>|snippet id=(?:'${ID}'|"${ID}")>)` +
    `\\s*snippet\\s+id=.(?<id>${ID}).\\s*(?<slash>/\\s*)?>`,
  "g",
);
const CLOSING_TAG = "</snippet>";

export const dialect: Dialect = {
  summary: "Fills <snippet id='ID'/> placeholders in documents with the code between >> ID and << ID comments.",
  usage: "--root PATH --docsroot PATH [FLAGS]",
  style: { ignoreUnknown: true },
  usageExitCode: 1,
  flags: {
    root: { value: "PATH", help: "The sources: a folder, or one file" },
    docsroot: { value: "PATH", help: "The documents, rewritten in place: a folder, or one file" },
    sourceext: { value: "LIST", help: "Source extensions, with | between them (default: .ts)" },
    targetext: { value: "LIST", help: "Document extensions, likewise (default: .md)" },
    snippettitles: { value: "LIST", help: "A fence title for each source extension (default: the name of .js or .ts)" },
    w: { short: "w", help: "Leave tags around the code, so that a later run refreshes it" },
  },

  run(run): void {
    const { args, files, log } = run;
    const [root, docsRoot] = ["root", "docsroot"].map((flag) => {
      const path = args.text(flag);
      if (!path) throw new DocsnipError(`--${flag} is required`, { code: "usage" });
      return path;
    });
    files.allow(root, docsRoot);
    const extensions = (args.text("sourceext") || ".ts").split("|");
    const titles = args.text("snippettitles")?.split("|") ?? extensions.map((extension) => TITLES.get(extension) ?? "");
    const onRead = (name: string): void => log(`reading ${name}`, "stdout");
    const catalog = collectSnippets({ root, extensions, titles, markerPattern, onRead, takesLongerEnds: true }, run);
    if (!catalog) return;
    fillDocuments(filesIn({ root: docsRoot, extensions: (args.text("targetext") || ".md").split("|") }, run), {
      catalog,
      tag: TAG,
      closingTag: CLOSING_TAG,
      result: (snippets) => snippets.map(({ title, code }) => fenced(title, code())).join("\n"),
      wrap: args.has("w") ? wrap : undefined,
      onChange: (name) => log(`filling ${name}`, "stdout"),
    }, run);
  },
};

function markerPattern({ open, close }: CommentSigns): RegExp {
  const start = `>>[ \\t]*(?:(?<startId>${ID})|${HIDE})`;
  const end = `<<[ \\t]*(?:(?<endId>${ID})|${HIDE})`;
  return new RegExp(`${open}[ \\t]*(?:(?<start>${start})|${end})${close ? `[ \\t]*${close}` : ".*"}`, "gs");
}

function wrap(result: string, { id, isBare }: Placeholder): string {
  const block = `<snippet id='${id}'>\n${result}\n${CLOSING_TAG}`;
  return isBare ? `\n${block}\n` : block;
}
