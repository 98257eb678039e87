import { splitKeepingEnds } from "../../text/lines.ts";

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
}

/** A line holds one marker: the first of these that is found in it. */
const MARKERS = [
  { kind: "snippet", isEnd: true, pattern: /\/snippet:([\w-]+)/ },
  { kind: "snippet", isEnd: false, pattern: /snippet:([\w-]+)/ },
  { kind: "file", isEnd: true, pattern: /\/file:([A-Za-z\d][\w./-]*)/ },
  { kind: "file", isEnd: false, pattern: /file:([A-Za-z\d][\w./-]*)/ },
] as const;

/**
 * An end closes the nearest start of its name, so prose that only mentions a marker never costs the text after it.
 * A marker that finds no partner is plain text.
 */
export function findPairs(text: string): Paired {
  const lines = splitKeepingEnds(text);
  const pairs: Pair[] = [];
  const starts = { snippet: new Map<string, number>(), file: new Map<string, number>() };
  for (const [index, line] of lines.entries()) {
    const marker = line.includes(":") ? MARKERS.find(({ pattern }) => pattern.test(line)) : undefined;
    if (!marker) continue;
    const { kind, isEnd, pattern } = marker;
    const name = pattern.exec(line)![1];
    const start = starts[kind].get(name);
    if (!isEnd) starts[kind].set(name, index);
    else if (start !== undefined) {
      pairs.push({ kind, name, start, end: index });
      starts[kind].delete(name);
    }
  }
  return { lines, pairs: pairs.sort((a, b) => a.start - b.start) };
}

/** The pairs that a document receives text in. One that starts within another is old content of that one. */
export function receivingPairs(text: string): Paired {
  const { lines, pairs } = findPairs(text);
  const outermost: Pair[] = [];
  for (const pair of pairs) if (pair.start > (outermost.at(-1)?.end ?? -1)) outermost.push(pair);
  return { lines, pairs: outermost };
}
