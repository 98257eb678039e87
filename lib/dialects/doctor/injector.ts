// Replacing `doc://` markers by the sections that they name, which may hold markers too.
import { dirname, join } from "node:path";
import type { Workspace } from "../kit/workspace.ts";
import { DocsnipError, inputErrorOrThrow, quote, unlessRefused, usageError } from "../../diagnostics/mod.ts";
import { checkExpansion, checkInclusion } from "../../text/limits.ts";
import { isBlank } from "../../text/lines.ts";
import { escapeHtml } from "../../text/markup.ts";
import { suggest } from "../../diagnostics/suggest.ts";
import { type MarkdownBlock, parseBlocks, type TextBlock } from "./blocks.ts";
import { maskCode } from "./inline.ts";
import type { Excerpt, Library, Sections } from "./sections.ts";

export const SCHEME = "doc://";

/** In brackets anywhere, or bare at the start of a line. */
const MARKER = /\[\s*doc:\/\/(?:[^#\n[\]]*#)?[^\s[\]]*\s*\]|(?<![^\n]) *doc:\/\/\S*/g;

// Each inclusion counts for this much more than its text, so that very many tiny ones meet the limit too.
const INCLUSION_COST = 256;

export interface InjectorOptions {
  files: Workspace;
  library: Library;
  /** Whether injected text is put between `<doc>` tags. */
  leavesTags: boolean;
  /** Whether a nested marker's path is first tried from the code file's folder. */
  prefersCodeFolder: boolean;
}

/** Running text, or the blocks that interrupt it. */
type Piece = string | MarkdownBlock[];

/** Replaces the markers in the comments of one code file. */
export class Injector {
  readonly #options: InjectorOptions;
  readonly #codeFile: string;
  /** The documentation files that the code file itself has named. */
  readonly #named = new Set<Sections>();
  /** The sections being injected, outermost first. */
  readonly #chain: string[] = [];
  #sizeInFile = 0;
  #costOfMarker = 0;

  constructor(codeFile: string, options: InjectorOptions) {
    this.#codeFile = codeFile;
    this.#options = options;
  }

  /** An excerpt's Markdown with every marker replaced. */
  expand(excerpt: Excerpt): MarkdownBlock[] {
    return this.#inBlocks(parseBlocks(excerpt.lines), excerpt);
  }

  #inBlocks(blocks: readonly MarkdownBlock[], holder: Excerpt): MarkdownBlock[] {
    return blocks.flatMap((block): MarkdownBlock | MarkdownBlock[] => {
      if (block.kind === "code") return block;
      if (block.kind === "list") {
        return {
          ...block,
          items: block.items.map((item) => ({ ...item, blocks: this.#inBlocks(item.blocks, holder) })),
        };
      }
      if (block.kind !== "quote") return assemble(block, this.#inText(block.text, holder));
      const sizeBefore = this.#sizeInFile;
      const inner = this.#inBlocks(block.blocks, holder);
      return this.#sizeInFile === sizeBefore ? block : { kind: "quote", blocks: inner };
    });
  }

  #inText(text: string, holder: Excerpt): Piece[] {
    if (!text.includes(SCHEME)) return [text];
    const pieces: Piece[] = [];
    let at = 0;
    for (const { 0: masked, index } of maskCode(text).matchAll(MARKER)) {
      const marker = text.slice(index, index + masked.length);
      const isBare = !marker.startsWith("[");
      const uri = (isBare ? marker : marker.slice(1, -1)).trim();
      pieces.push(text.slice(at, isBare ? index + marker.indexOf(SCHEME) : index));
      at = index + marker.length;
      try {
        for (const piece of this.#include(uri, holder)) pieces.push(piece);
      } catch (caught) {
        const error = inputErrorOrThrow(caught);
        const line = holder.firstLine + Math.max(0, holder.lines.findIndex((line) => line.includes(uri)));
        throw error.place ? error : error.with({ place: { file: holder.file, line } });
      }
    }
    return [...pieces, text.slice(at)];
  }

  #include(uri: string, holder: Excerpt): Piece[] {
    const [path, name = ""] = uri.slice(SCHEME.length).split(/#(.*)/s);
    const section = this.#find(path.replaceAll("\\", "/"), name.normalize(), holder);
    const link = `${section.file}#${name.normalize()}`;
    checkInclusion(this.#chain, link);
    const size = section.lines.reduce((sum, line) => sum + line.length + 1, 1);
    if (this.#chain.length === 0) this.#costOfMarker = 0;
    checkExpansion(Math.max(this.#sizeInFile += size, this.#costOfMarker += size + INCLUSION_COST));

    this.#chain.push(link);
    const pieces = section.lines.length > 1 ? [this.expand(section)] : this.#inText(section.lines[0] ?? "", section);
    this.#chain.pop();
    if (!this.#options.leavesTags) return pieces;
    return tagged(pieces, `<doc layout="marker" source="${escapeHtml(holder.file)}" uri="${escapeHtml(uri)}">`);
  }

  #find(path: string, name: string, holder: Excerpt): Excerpt {
    const { files, library, prefersCodeFolder } = this.#options;
    if (path === "") {
      for (const sections of this.#named) if (sections.has(name)) return sections.get(name)!;
      return sectionOf(library.sections, name, "the documentation files loaded so far");
    }
    if (!/^\.\.?\//.test(path)) throw usageError(`the marker's path ${quote(path)} does not start with ./ or ../`);
    const besideCode = join(dirname(this.#codeFile), path);
    const isBesideCode = prefersCodeFolder && unlessRefused(() => files.kindOf(besideCode));
    const file = isBesideCode ? besideCode : join(dirname(holder.file), path);
    const sections = library.load(file);
    if (this.#chain.length === 0) this.#named.add(sections);
    return sectionOf(sections, name, files.nameOf(file));
  }
}

function sectionOf(sections: Sections, name: string, where: string): Excerpt {
  const section = sections.get(name);
  if (section) return section;
  const hint = suggest(name, sections.keys(), "the sections are");
  throw new DocsnipError(`no section ${quote(name)} in ${where}`, { code: "no-selection", hint, exitCode: 2 });
}

/** The blocks that a text block falls into: the text before and after injected blocks stands alone. */
function assemble(block: TextBlock, pieces: readonly Piece[]): MarkdownBlock[] {
  if (pieces.every((piece) => typeof piece === "string")) return [{ ...block, text: pieces.join("") }];
  const blocks: MarkdownBlock[] = [];
  let text = "";
  const endText = (): void => {
    const kind = block.kind === "verbatim" ? "verbatim" : "paragraph";
    if (!isBlank(text)) blocks.push({ ...(blocks.length === 0 ? block : { kind }), text: text.trim() });
    text = "";
  };
  for (const piece of pieces) {
    if (typeof piece === "string") text += piece;
    else if (piece.length > 0) {
      endText();
      for (const inner of piece) blocks.push(inner.kind === "paragraph" ? { ...inner, isInjected: true } : inner);
    }
  }
  endText();
  return blocks;
}

/** Puts the tags in the first and last paragraph, where there is one at that end. */
function tagged(pieces: Piece[], opening: string): Piece[] {
  const [blocks] = pieces;
  if (typeof blocks === "string" || blocks.length === 0) return [opening, ...pieces, "</doc>"];
  const [first, last] = [blocks[0], blocks.at(-1)!];
  const isProse = first.kind === "paragraph" && !first.text.trimStart().startsWith("@");
  if (isProse) first.text = opening + first.text.trimStart();
  if (last.kind === "paragraph") last.text = `${last.text.trimEnd()}</doc>`;
  const alone = (text: string): MarkdownBlock[] => [{ kind: "paragraph", text }];
  return [[...(isProse ? [] : alone(opening)), ...blocks, ...(last.kind === "paragraph" ? [] : alone("</doc>"))]];
}
