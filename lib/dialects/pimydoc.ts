import { isUtf8 } from "node:buffer";
import process from "node:process";
import { parseDocsrc } from "../document/doctitles/docsrc.ts";
import { Doctitles, hasLetterOrDigit } from "../document/doctitles/doctitles.ts";
import { BACKUP_SUFFIX, takesDoclines } from "../project/project.ts";
import { asBuffer } from "../text/bytes.ts";
import { DocsnipError, inputErrorOrThrow, quote, usageError } from "../diagnostics/mod.ts";
import { decodeEditable } from "../text/editable_text.ts";
import { endOfLine, joinLines, splitKeepingEnds, withoutEnd } from "../text/lines.ts";
import type { Dialect, Run } from "./dialect.ts";

const STARTER = `### Shared texts. Each is written below every line that mentions its title.
[pimydoc]
### Which files get them, and what marks the written lines:
REGEX_SOURCE_FILTER : \\.(py|c|h|cpp|js|ts)$
STARTSYMB_IN_DOC :| | \n
[example::001]
Mention this title in a comment, and this text appears below it.
`;

export const dialect: Dialect = {
  summary: "Writes each doctitle's text below the lines that mention it.",
  usage: "[FLAGS]",
  style: { abbreviations: true },
  flags: {
    sourcepath: { value: "DIR", help: "The tree to process (default: the working folder)" },
    docsrcfile: { value: "FILE", help: "The documentation file (default: pimydoc)" },
    remove: { short: "r", help: "Drop the doclines, and write none" },
    securitymode: { short: "s", help: `Keep each file's earlier content in NAME${BACKUP_SUFFIX}` },
    verbose: { value: "LEVEL", choices: ["0", "1", "2"], help: "Errors only, information (the default), or debugging" },
    vv: { aliases: ["-vv"], help: "Level 1" },
    vvv: { aliases: ["-vvv"], help: "Level 2" },
    downloadpimydoc: { help: "Write a starter documentation file, unless there is one" },
    version: { short: "v", help: "Show the version" },
  },

  async run(run): Promise<void> {
    const { args, files, log, report } = run;
    args.expectOperands();
    if (args.has("downloadpimydoc")) return files.kindOf("pimydoc") ? undefined : files.propose("pimydoc", STARTER);
    const level = args.has("vvv") ? 2 : args.has("vv") ? 1 : args.integer("verbose") ?? 1;
    const home = (): string => process.env.HOME ?? process.env.USERPROFILE ?? "~";
    const tree = (args.text("sourcepath") ?? ".").replace(/^~(?=$|[\\/])/, home);
    const docsrc = args.text("docsrcfile") ?? "pimydoc";
    files.allow(tree, args.text("docsrcfile"));
    const doctitles = await loadDoctitles(docsrc, run);
    if (files.kindOf(tree) !== "folder") throw usageError(`--sourcepath ${tree} is not a folder`);

    const own = files.realPath(docsrc);
    const entries = files.walk(tree).filter(({ real }) => takesDoclines(real, own));
    const accepted = new Set(doctitles.docsrc.filter(entries.map(({ path }) => path)));
    const unused = new Set(doctitles.docsrc.sections.keys());
    const targets = new Set(entries.filter(({ path }) => accepted.has(path)).map(({ real }) => real));
    for (const path of targets) {
      if (level === 2) log(`reading ${files.nameOf(path)}`, "stderr");
      try {
        processFile(path, { doctitles, unused }, run);
      } catch (caught) {
        report(inputErrorOrThrow(caught).toDiagnostic({ file: files.nameOf(path) }));
      }
    }
    for (const title of level > 0 ? unused : []) {
      report({ severity: "warning", message: `the doctitle ${quote(title)} occurs nowhere` });
    }
  },
};

async function loadDoctitles(path: string, { files, report }: Run): Promise<Doctitles> {
  if (!files.kindOf(path)) {
    throw new DocsnipError(`no documentation file ${quote(path)}`, {
      hint: "--downloadpimydoc writes a starter",
      exitCode: 255,
    });
  }
  try {
    return new Doctitles(await parseDocsrc(files.readText(path), files.nameOf(path), report));
  } catch (caught) {
    throw inputErrorOrThrow(caught).with({ exitCode: 254 });
  }
}

interface Titles {
  doctitles: Doctitles;
  unused: Set<string>;
}

function processFile(path: string, titles: Titles, { args, files, checking }: Run): void {
  if (files.isBinary(path)) return;
  const bytes = files.readDocumentBytes(path);
  if (bytes.includes(0) || !isUtf8(bytes)) return;
  if (args.has("securitymode") && !checking) files.propose(path + BACKUP_SUFFIX, bytes, { modeOf: path });
  if (titles.doctitles.indexIn(bytes) < 0 && !asBuffer(bytes).includes(titles.doctitles.mark)) return;
  const { text, encode } = decodeEditable(bytes);
  files.propose(path, encode(rewrite(text, { ...titles, path, removes: args.has("remove") })));
}

function rewrite(
  text: string,
  { doctitles, unused, path, removes }: Titles & { path: string; removes: boolean },
): string {
  let result = "";
  let lineEnd = "\n";
  let above = { line: "", hasTitle: false };
  for (const whole of splitKeepingEnds(text)) {
    const line = withoutEnd(whole);
    lineEnd = endOfLine(whole) || lineEnd;
    const markAt = line.indexOf(doctitles.mark);
    if (markAt >= 0) {
      const lead = line.slice(0, markAt);
      const repeatsAbove = [above.line, doctitles.prefixIn(path, above.line)].some((start) => start.startsWith(lead));
      if (above.hasTitle || !hasLetterOrDigit(lead) || repeatsAbove) continue;
    }
    const mention = doctitles.mentionIn(line);
    above = { line, hasTitle: mention !== undefined };
    if (mention) unused.delete(mention.title);
    const doclines = mention && !removes ? doctitles.doclines(mention, path) : [];
    result += doclines.length > 0 ? joinLines([line, ...doclines], lineEnd) : whole;
  }
  return result;
}
