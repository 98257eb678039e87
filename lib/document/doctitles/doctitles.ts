// Doctitles: shared texts that are written below every line which mentions their title.
import { Buffer } from "node:buffer";
import { languageOf } from "../../snippets/languages.ts";
import { fromUtf8, isAscii, toUtf8 } from "../../text/bytes.ts";
import { DocsnipError } from "../../diagnostics/mod.ts";
import { checkExpansion, MAX_DIRECTIVE_BYTES } from "../../text/limits.ts";
import { MultiSearch, type Occurrence } from "../../text/multi_search.ts";
import { escapeInComment } from "../types/comment_escapes.ts";
import type { Docsrc } from "./docsrc.ts";
import type { NearMiss } from "../syntax/near_miss.ts";
import type { Literal } from "../types/context.ts";

/** A doctitle in a line. */
export interface Mention {
  title: string;
  /** All of the line before it. */
  prefix: string;
  /** The string that its doclines will stand in, where the scanner knows of one. */
  literal?: Literal;
}

/** Finds doctitles in text, and makes the doclines that go below them. */
export class Doctitles {
  readonly docsrc: Docsrc;
  /** The symbol as a trimmed docline has it. */
  readonly mark: string;
  /** The title for each word of the search, in the order of definition. */
  readonly #titles: string[] = [];
  readonly #search: MultiSearch;

  constructor(docsrc: Docsrc) {
    this.docsrc = docsrc;
    this.mark = docsrc.symbol.trimEnd();
    const words: Uint8Array[] = [];
    for (const title of docsrc.sections.keys()) {
      for (const spelling of new Set([title, title.normalize("NFC"), title.normalize("NFD")])) {
        words.push(toUtf8(spelling));
        this.#titles.push(title);
      }
    }
    // These only make the scanner decode a line of a Windows-1252 document, in which the title is then found.
    const legacy = [...docsrc.sections.keys()].filter((title) => !isAscii(title) && /^[\0-\xff]*$/.test(title));
    this.#search = new MultiSearch([...words, ...legacy.map((title) => Buffer.from(title, "latin1"))]);
  }

  /** Where UTF-8 bytes next hold a doctitle, or -1. */
  indexIn(bytes: Uint8Array, from = 0): number {
    return this.#search.indexIn(bytes, from);
  }

  /** Of the doctitles in a line, the one defined last. One that stands only inside a longer one does not count. */
  mentionIn(line: string): Mention | undefined {
    const bytes = toUtf8(line);
    const found: Occurrence[] = [];
    this.#search.search(bytes, 0, (occurrence) => {
      if (occurrence.word >= this.#titles.length) return false;
      while (found.length > 0 && found.at(-1)!.start >= occurrence.start) found.pop();
      found.push(occurrence);
      return false;
    });
    if (found.length === 0) return undefined;
    const { word, start } = found.reduce((best, next) => (next.word > best.word ? next : best));
    return { title: this.#titles[word], prefix: fromUtf8(bytes.subarray(0, start)) };
  }

  /** As {@link mentionIn}, passing over marker lines and the doclines that a vanished doctitle left behind. */
  carefulMentionIn(line: string): Mention | undefined {
    const mention = this.mentionIn(line);
    if (!mention || mention.prefix.includes("#snip")) return undefined;
    const markAt = mention.prefix.indexOf(this.mark);
    return markAt >= 0 && !hasLetterOrDigit(line.slice(0, markAt)) ? undefined : mention;
  }

  /** Whether a line in the run directly below a mention is one of its doclines: the symbol behind the title's own prefix. */
  isDoclineOf({ prefix }: Mention, line: string): boolean {
    if (line.startsWith(prefix + this.mark)) return true;
    const markAt = line.indexOf(this.mark);
    // An editor may have indented the title anew. A table row with an empty first cell is someone's own text.
    const signs = (text: string): string => text.replace(/\s/g, "");
    const isReindented = markAt >= 0 && signs(line.slice(0, markAt)) === signs(prefix);
    return isReindented &&
      (signs(prefix) !== "" || line.startsWith(this.#withSpaces(prefix) + this.mark) || !isTableRow(line));
  }

  /** A line below a mention that was its docline until the title's comment sign changed, and is now left to go stale. */
  strandedDocline(line: string): NearMiss | undefined {
    const start = line.indexOf(this.mark);
    if (start < 0 || !/^[\s/#*;%!<'-]*$/.test(line.slice(0, start)) || isTableRow(line)) return undefined;
    const problem = "it does not start like the line with the title above it";
    return { role: "docline", problem, hint: "if it is an old copy, delete it", start, end: start + this.mark.length };
  }

  /** The doclines for a mention in the file at `path`, without line ends. */
  doclines(mention: Mention, path: string): string[] {
    const { sections, symbol, trimsDoclines } = this.docsrc;
    const lead = this.prefixIn(path, mention.prefix) + symbol;
    const section = sections.get(mention.title)!;
    const language = languageOf(path);
    checkExpansion(section.length * lead.length);
    return section.map((text) => {
      mention.literal?.check(text);
      const docline = lead + escapeInComment(text, mention.prefix.trim(), language);
      if (docline.length * 3 > MAX_DIRECTIVE_BYTES && toUtf8(docline).length > MAX_DIRECTIVE_BYTES) {
        throw new DocsnipError("a line of this shared text would be over the limit of 64 KiB", { code: "limit" });
      }
      return trimsDoclines ? docline.trimEnd() : docline;
    });
  }

  /** A prefix as the doclines of the file at `path` have it. */
  prefixIn(path: string, prefix: string): string {
    return path.endsWith(".py") ? this.#withSpaces(prefix) : prefix;
  }

  #withSpaces(prefix: string): string {
    return this.docsrc.tabWidth > 0 ? prefix.replaceAll("\t", " ".repeat(this.docsrc.tabWidth)) : prefix;
  }
}

function isTableRow(line: string): boolean {
  return /^[\s>]*\|.*\|.*\|\s*$/.test(line);
}

export function hasLetterOrDigit(text: string): boolean {
  return /[\p{L}\p{N}]/u.test(text);
}
