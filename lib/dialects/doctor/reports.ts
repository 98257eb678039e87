// The JSON that Doctor prints for each file, and for the whole run.
import { splitKeepingEnds } from "../../text/lines.ts";
import type { Comment } from "./comments.ts";

/** A map stands for an object whose keys keep their order even when they are numbers. */
type Json = string | number | boolean | null | ReadonlyMap<string, Json> | { readonly [key: string]: Json | undefined };

/** The extension that is reported for a file named on the command line. */
export const NOT_CHECKED = "not checked";

export type FileReport = {
  path: string;
  extension: string;
  /** Whether the file is one to process, changed or not. */
  overwrote: boolean;
  extract: boolean;
  lineTypes: ReadonlyMap<string, number> | null;
  extractPath?: string | null;
};

export class Statistics {
  readonly #totals = { totalFiles: 0, overwrites: 0, edited: 0 };
  readonly #extensionCounts = new Map<string, number>();

  add({ extension, overwrote }: FileReport, isEdited: boolean): void {
    this.#totals.totalFiles++;
    if (overwrote) this.#totals.overwrites++;
    if (isEdited) this.#totals.edited++;
    tally(this.#extensionCounts, extension.replace(/^\./, ""), 1);
  }

  toString(): string {
    return pythonJson({ ...this.#totals, extensionCounts: this.#extensionCounts }, "\n");
  }
}

/** How many comments and lines of code there are, in the order in which the two kinds first occur. */
export function countLineTypes(parts: readonly (string | Comment)[], isAdHoc: boolean): Map<string, number> {
  const counts = new Map<string, number>();
  for (const part of parts) {
    if (typeof part === "string") tally(counts, isAdHoc ? "SourceLine" : "line", splitKeepingEnds(part).length);
    else tally(counts, isAdHoc ? "CommentBlock" : "comment", 1);
  }
  return counts;
}

function tally(counts: Map<string, number>, key: string, amount: number): void {
  counts.set(key, (counts.get(key) ?? 0) + amount);
}

/** JSON as Python spells it: ASCII only, and on one line with spaces unless given the `lineStart` to indent from. */
export function pythonJson(value: Json, lineStart?: string): string {
  if (value === null || typeof value !== "object") {
    return JSON.stringify(value).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
  }
  const inner = lineStart && `${lineStart}    `;
  const members = (value instanceof Map ? [...value] : Object.entries(value))
    .filter(([, member]) => member !== undefined)
    .map(([key, member]) => `${pythonJson(key)}: ${pythonJson(member, inner)}`);
  if (members.length === 0) return "{}";
  return inner ? `{${inner}${members.join(`,${inner}`)}${lineStart}}` : `{${members.join(", ")}}`;
}
