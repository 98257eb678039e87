// Collecting the snippets that `snippet:ID` pairs define.
import { isUtf8 } from "node:buffer";
import { isInside } from "../../project/paths.ts";
import type { WalkEntry } from "../../project/walk.ts";
import type { Workspace } from "../kit/workspace.ts";
import { asBuffer } from "../../text/bytes.ts";
import { DocsnipError, type Hint, inputErrorOrThrow, quote } from "../../diagnostics/mod.ts";
import { utf16Of } from "../../text/encoding.ts";
import { withoutEnd } from "../../text/lines.ts";
import { firstIndexWhere } from "../../text/sorted.ts";
import { didYouMean, firstHintsOnly } from "../../diagnostics/suggest.ts";
import { findPairs, type Pair } from "./pairs.ts";

/** What a template sees. */
export type Fields = {
  Content: string;
  Filename: string;
  Start: number;
  End: number;
  IsFullFile: boolean;
};

export interface DefinitionsOptions {
  /** The folder that is searched. */
  folder: string;
  /** The real path of the documents: a file, which defines nothing, or a folder, whose definitions count last. */
  source: string;
  onError(error: DocsnipError): void;
}

interface Definition {
  pair: Pair;
  file: string;
  /** The lines of its file that are not markers. */
  code: { index: number; text: string }[];
}

const SNIFFED_BYTES = 1024;

/** The snippets below a folder. The first definition of an ID wins. */
export class Definitions {
  readonly #byId = new Map<string, Definition>();
  /** The file of each ID that would be defined, had that file not been taken for binary. */
  readonly #skipped = new Map<string, string>();
  readonly #nearId = firstHintsOnly((id) => didYouMean(id, this.#byId.keys()));

  constructor(files: Workspace, { folder, source, onError }: DefinitionsOptions) {
    const entries = files.walk(folder, { onError }).filter(({ real }) => real !== source);
    const isDocument = ({ real }: WalkEntry): boolean => isInside(source, real);
    for (const { path } of [...entries.filter((entry) => !isDocument(entry)), ...entries.filter(isDocument)]) {
      try {
        if (!files.isBinary(path)) this.#read(path, files);
      } catch (caught) {
        onError(inputErrorOrThrow(caught));
      }
    }
  }

  get size(): number {
    return this.#byId.size;
  }

  fieldsOf(id: string): Fields {
    const definition = this.#byId.get(id);
    if (!definition) {
      throw new DocsnipError(`no snippet ${quote(id)}`, { code: "no-selection", hint: this.#hintFor(id) });
    }
    const { pair: { start, end }, file, code } = definition;
    const [from, to] = [start, end].map((marker) => firstIndexWhere(code, ({ index }) => index > marker));
    const Content = code.slice(from, to).map(({ text }) => withoutEnd(text)).join("\n");
    return { Content, Filename: file, Start: start + 2, End: end, IsFullFile: false };
  }

  #read(path: string, files: Workspace): void {
    const bytes = asBuffer(files.readBytes(path));
    const isWide = utf16Of(bytes) !== undefined;
    if (!isWide && !bytes.includes("/snippet:")) return;
    const file = files.nameOf(path);
    if (!isWide && !startsAsText(bytes)) {
      for (const { name } of findPairs(bytes.toString("latin1")).pairs) this.#skipped.set(name, file);
      return;
    }
    const { lines, pairs } = findPairs(files.readText(path));
    const markers = new Set(pairs.flatMap(({ start, end }) => [start, end]));
    const code = lines.map((text, index) => ({ index, text })).filter(({ index }) => !markers.has(index));
    for (const pair of pairs) {
      if (pair.kind === "snippet" && !this.#byId.has(pair.name)) this.#byId.set(pair.name, { pair, file, code });
    }
  }

  #hintFor(id: string): Hint | undefined {
    const file = this.#skipped.get(id);
    if (file) return `${file} has it, but counts as binary: it starts with invalid UTF-8 or a control character`;
    return this.#nearId(id);
  }
}

function startsAsText(bytes: Uint8Array): boolean {
  let end = SNIFFED_BYTES;
  // A character that the limit cuts in two is not invalid.
  while (end < SNIFFED_BYTES + 3 && (bytes[end] & 0xc0) === 0x80) end++;
  const head = bytes.subarray(0, end);
  return isUtf8(head) && head.every((byte) => byte >= 0x20 || "\t\n\f\r".includes(String.fromCharCode(byte)));
}
