// The stand-in for pimydoc: writes a shared text, the doclines, below each line that mentions its doctitle.
import { isUtf8 } from "node:buffer";
import { parseDocsrc } from "../document/doctitles/docsrc.ts";
import { Doctitles, hasLetterOrDigit } from "../document/doctitles/doctitles.ts";
import { BACKUP_SUFFIX, takesDoclines } from "../project/project.ts";
import { asBuffer } from "../text/bytes.ts";
import { DocsnipError, inputErrorOrThrow, quote, usageError } from "../diagnostics/mod.ts";
import { decodeEditable } from "../text/editable_text.ts";
import { endOfLine, isBlank, joinLines, splitKeepingEnds, withoutEnd } from "../text/lines.ts";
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
    const tree = (args.text("sourcepath") ?? ".").replace(/^~(?=$|[\\/])/, () => run.home ?? "~");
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
      report({ severity: "warning", code: "no-selection", message: `the doctitle ${quote(title)} occurs nowhere` });
    }
  },
};

async function loadDoctitles(path: string, { files, report }: Run): Promise<Doctitles> {
  if (!files.kindOf(path)) {
    throw new DocsnipError(`no documentation file ${quote(path)}`, {
      code: "bad-config",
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
  let above: KeptLine = { line: "" };
  for (const whole of splitKeepingEnds(text)) {
    const line = withoutEnd(whole);
    lineEnd = endOfLine(whole) || lineEnd;
    if (line.includes(doctitles.mark) && isDocline(line, above, doctitles.mark)) continue;
    const mention = doctitles.mentionIn(line);
    if (mention) unused.delete(mention.title);
    const doclines = mention ? doctitles.doclines(mention, path) : [];
    above = { line, prefix: mention?.prefix, doclines: new Set(doclines) };
    result += doclines.length > 0 && !removes ? joinLines([line, ...doclines], lineEnd) : whole;
  }
  return result;
}

/** A line that stays. */
interface KeptLine {
  line: string;
  /** What stands before its doctitle, if it has one. */
  prefix?: string;
  /** The doclines that belong below it. */
  doclines?: ReadonlySet<string>;
}

/** Whether the tool wrote a line that holds the docline symbol `mark`. Tables, drawings and code hold it too. */
function isDocline(line: string, above: KeptLine, mark: string): boolean {
  if (above.doclines?.has(line)) return true;
  const isTableRow = /^[\s>]*\|.*\|\s*$/.test(line) && !line.trimEnd().endsWith(mark);
  if (isTableRow) return false;
  // The title's line may have been indented anew since.
  const unspaced = (text: string): string => text.replace(/\s+/g, "");
  if (above.prefix !== undefined && unspaced(line).startsWith(unspaced(above.prefix + mark))) return true;

  // What is left may be the docline of a title that was renamed or deleted. Tables and drawings have more of the
  // symbol's first sign. Otherwise it counts behind a comment sign, or below a line of its own prefix and one word.
  const [lead, rest] = [line.slice(0, line.indexOf(mark)), line.slice(line.indexOf(mark) + mark.length)];
  if (lead.includes(mark[0]) || rest.includes(mark[0])) return false;
  if (!isBlank(lead) && !hasLetterOrDigit(lead)) return true;
  const [prefix, start] = [lead.trim(), above.line.trim()];
  const title = start.slice(prefix.length).trim();
  return start.startsWith(prefix) && hasLetterOrDigit(title) && !/\s/.test(title);
}
