// Finding the regions of a source, less the lines that cloak tags hide.
import { splitLines } from "../../text/lines.ts";
import type { Settings } from "./config.ts";

/** A snippet: the lines `start` up to `end` of {@link TaggedSource.code}. */
export interface Region {
  /** What follows the start tag's word, trimmed. */
  heading: string;
  /** The start tag's line, from 1. */
  line: number;
  start: number;
  end: number;
}

export interface TaggedSource {
  /** The lines within snippets that are neither tags nor cloaked. */
  code: string[];
  /** In the order of their end tags. */
  regions: Region[];
  faults: { line: number; message: string }[];
}

export function readTags(text: string, settings: Settings): TaggedSource {
  const [snippetStart, snippetEnd, cloakStart, cloakEnd] = [
    settings.snippet_start,
    settings.snippet_end,
    settings.cloak_start,
    settings.cloak_end,
  ].map((word) => tagReader(settings.comment_prefix + word, settings.comment_suffix));
  const { code, regions, faults }: TaggedSource = { code: [], regions: [], faults: [] };
  const open: Omit<Region, "end">[] = [];
  let isCloaked = false;
  for (const [index, line] of splitLines(text).entries()) {
    if (isCloaked) isCloaked = cloakEnd(line) !== "";
    else if (cloakStart(line) === "") isCloaked = true;
    else if (cloakEnd(line) !== "") {
      const heading = snippetStart(line);
      const isEnd = snippetEnd(line) === "";
      if (isEnd && open.length > 0) regions.push({ ...open.pop()!, end: code.length });
      else if (isEnd) faults.push({ line: index + 1, message: "this end tag has no start" });
      else if (heading !== undefined) open.push({ heading, line: index + 1, start: code.length });
      else if (open.length > 0) code.push(line);
    }
  }
  const unclosed = `this snippet has no ${settings.snippet_end}${isCloaked ? " before a cloak that never ends" : ""}`;
  for (const { line } of open) faults.push({ line, message: unclosed });
  return { code, regions, faults: faults.sort((a, b) => a.line - b.line) };
}

/** Gives the trimmed text between `opening` and `closing`, or undefined for a line that is no such tag. */
function tagReader(opening: string, closing: string): (line: string) => string | undefined {
  // The blanks that an opening starts with, as in " * ", are the last of the line's indentation.
  const blanks = opening.length - opening.trimStart().length;
  const suffix = closing.trimEnd();
  return (line) => {
    const at = line.length - line.trimStart().length - blanks;
    if (at < 0 || !line.startsWith(opening, at)) return undefined;
    const rest = line.slice(at + opening.length).trimEnd();
    return rest.endsWith(suffix) ? rest.slice(0, rest.length - suffix.length).trim() : undefined;
  };
}
