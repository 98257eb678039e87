// Finding snex's markers, and pairing each start with its end.
import { splitKeepingEnds } from "../../text/lines.ts";
import { firstIndexWhere } from "../../text/sorted.ts";

/** A start marker and its end. Both are given as indexes of lines. */
export interface Pair {
  kind: "snippet" | "file";
  /** A snippet's ID, or a file's path. */
  name: string;
  start: number;
  end: number;
}

/** A text's lines, each with its line end, and its pairs in the order of their starts. */
export interface Paired {
  lines: string[];
  pairs: Pair[];
  /** The lines that are nothing but a marker, and have no partner. */
  lone: { index: number; isEnd: boolean }[];
}

/** A line holds one marker: the first of these that is found in it. */
const MARKERS = [
  { kind: "snippet", isEnd: true, pattern: /\/snippet:([\w-]+)/ },
  { kind: "snippet", isEnd: false, pattern: /snippet:([\w-]+)/ },
  { kind: "file", isEnd: true, pattern: /\/file:([A-Za-z\d][\w./-]*)/ },
  { kind: "file", isEnd: false, pattern: /file:([A-Za-z\d][\w./-]*)/ },
] as const;

/** Whether a line has no words but a marker's, in any case. A `file:` outside a comment may be a URL, or data. */
export function isOnlyMarker(line: string): boolean {
  return /^[^\p{L}\d]*(?:snippet:[\w-]|(?<=\/|<!--\s*)file:[a-z\d])[\w./-]*[^\p{L}\d]*$/iu.test(line.slice(0, 500));
}

/**
 * An end closes the nearest start of its name, so prose that only mentions a marker never costs the text after it.
 * A marker that finds no partner is plain text.
 */
export function findPairs(text: string): Paired {
  const lines = splitKeepingEnds(text);
  const pairs: Pair[] = [];
  const lone = new Map<number, boolean>();
  const starts = { snippet: new Map<string, number>(), file: new Map<string, number>() };
  for (const [index, line] of lines.entries()) {
    const marker = line.includes(":") ? MARKERS.find(({ pattern }) => pattern.test(line)) : undefined;
    if (!marker) continue;
    const { kind, isEnd, pattern } = marker;
    const name = pattern.exec(line)![1];
    const start = starts[kind].get(name);
    if (isOnlyMarker(line)) lone.set(index, isEnd);
    if (!isEnd) starts[kind].set(name, index);
    else if (start !== undefined) {
      pairs.push({ kind, name, start, end: index });
      starts[kind].delete(name);
      lone.delete(start);
      lone.delete(index);
    }
  }
  pairs.sort((a, b) => a.start - b.start);
  return { lines, pairs, lone: Array.from(lone, ([index, isEnd]) => ({ index, isEnd })) };
}

/** The pairs that a document receives text in. One that starts within another is old content of that one. */
export function receivingPairs(text: string): Paired {
  const { lines, pairs, lone } = findPairs(text);
  const outermost: Pair[] = [];
  for (const pair of pairs) if (pair.start > (outermost.at(-1)?.end ?? -1)) outermost.push(pair);
  const isInPair = (index: number): boolean =>
    outermost[firstIndexWhere(outermost, ({ end }) => end > index)]?.start < index;
  return { lines, pairs: outermost, lone: lone.filter(({ index }) => !isInPair(index)) };
}
