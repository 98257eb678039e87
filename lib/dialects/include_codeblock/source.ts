// Choosing a source's lines by their numbers, or by Doxygen's `[name]` markers.
import { DocsnipError, quote } from "../../diagnostics/mod.ts";
import { indentOf } from "../../text/indent.ts";
import { checkExpansion } from "../../text/limits.ts";
import { isBlank, withLineEnds } from "../../text/lines.ts";
import { didYouMean, firstHintsOnly } from "../../diagnostics/suggest.ts";
import type { Slice } from "./links.ts";
import type { Options } from "./options.ts";

const MARKER = /^[ \t]*(?:\/\/+|#|%|\/\*|<!--)[*!/#][ \t]*\[([\p{L}\p{M}\p{N}_ -]+)\](?=\s|\*\/|-->|$)/u;

/** The lines between two markers of one name. They are counted without the markers and the blank lines above each. */
interface Part {
  start: number;
  /** Absent while the name has been met only once. */
  end?: number;
  /** The blank lines above the closing marker, which stay in this part only. */
  tail: string[];
}

interface Marked {
  lines: string[];
  parts: Map<string, Part>;
}

/** A file that links import from. */
export class ImportSource {
  readonly #name: string;
  /** A last line end gives a last, empty item. */
  readonly #items: string[];
  #marked: Marked | undefined;
  readonly #nearName = firstHintsOnly((name) => didYouMean(name, this.#marked!.parts.keys()));

  constructor(text: string, name: string) {
    this.#name = name;
    this.#items = withLineEnds(text, "\n").split("\n");
  }

  content({ marker, unindent }: Options, slice: Slice | undefined): string {
    const lines = slice ? this.#slice(slice) : marker ? this.#joinParts(marker.split(",")) : this.#items;
    if (unindent) return withoutShortestIndent(lines).join("\n");
    return slice ? lines.join("\n").trim() : lines.join("\n");
  }

  #slice({ first, last }: Slice): string[] {
    const count = this.#items.length - (this.#items.at(-1) === "" ? 1 : 0);
    if (first < 1) throw new DocsnipError("lines count from 1", { code: "bad-pin" });
    if (last < first) throw new DocsnipError(`the range ${first}-${last} runs backwards`, { code: "bad-pin" });
    if (first > count) {
      throw new DocsnipError(`line ${first} is past the end of ${this.#name}, at line ${count}`, {
        code: "no-selection",
      });
    }
    return this.#items.slice(first - 1, last);
  }

  #joinParts(names: readonly string[]): string[] {
    let size = 0;
    return names.flatMap((name) => {
      const lines = this.#part(name);
      checkExpansion(size = lines.reduce((sum, line) => sum + line.length + 1, size));
      return lines;
    });
  }

  #part(name: string): string[] {
    const { lines, parts } = this.#marked ??= readMarkers(this.#items);
    const part = parts.get(name.normalize());
    if (!part) {
      const hint = this.#nearName(name) ?? "a marker is a line such as /// [name] or ## [name]";
      throw new DocsnipError(`no marker ${quote(name)} in ${this.#name}`, { code: "no-selection", hint });
    }
    if (part.end === undefined) {
      throw new DocsnipError(`the marker ${quote(name)} in ${this.#name} is never closed`, { code: "bad-marker" });
    }
    const between = lines.slice(part.start, part.end).concat(part.tail);
    const first = between.findIndex((line) => line !== "");
    return first < 0 ? [""] : between.slice(first);
  }
}

function readMarkers(items: readonly string[]): Marked {
  const { lines, parts }: Marked = { lines: [], parts: new Map() };
  for (const line of items) {
    const name = MARKER.exec(line)?.[1].normalize();
    if (name === undefined) {
      lines.push(line);
      continue;
    }
    const tail = lines.splice(lines.findLastIndex((above) => !isBlank(above)) + 1);
    const opened = parts.get(name);
    parts.set(name, opened ? { start: opened.start, end: lines.length, tail } : { start: lines.length, tail: [] });
  }
  return { lines, parts };
}

function withoutShortestIndent(lines: readonly string[]): string[] {
  const indents = lines.filter((line) => !isBlank(line)).map(indentOf);
  const shortest = indents.reduce((a, b) => (b.length < a.length ? b : a), indents[0] ?? "");
  return lines.map((line) => (line.startsWith(shortest) ? line.slice(shortest.length) : line));
}
