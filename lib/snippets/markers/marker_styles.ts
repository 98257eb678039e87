// The ways in which other tools and editors mark regions in sources, each as its owner reads it.
import { splitComment } from "./comments.ts";
import { readRegionMarker } from "./region_markers.ts";

/** What one line says in some style. A name is in composed form, and "" when the marker has none. */
export interface Marker {
  /** The name that it opens. */
  start?: string;
  /** The name that it closes, or "" for the innermost region. With `start` too, it closes where it can. */
  end?: string;
  /** Whether it opens or closes lines that are left out of the regions around them. */
  hides?: boolean;
  /** Prose or code could read the same, so the line is a marker only if it finds its partner. */
  isDoubtful?: boolean;
  /** When no open region has the name `end`, that is only a remark, and the innermost region closes. */
  mayBeRemark?: boolean;
  /** How it is spelled. When there are more starts than ends, an end prefers a start that is spelled like it. */
  spelling?: string;
}

export interface MarkerStyle {
  /** Found in every marker line of the style: a source without it is not looked at further. */
  sign: RegExp;
  read(line: string): Marker | undefined;
  /** An end closes every open region, or pauses the current one until the next end. */
  endRule?: "closes-all" | "toggles";
}

/** In each pattern, the first group that took part is the name. */
interface Patterns {
  start: RegExp;
  end: RegExp;
  /** The start and the end of lines that are left out. */
  hide?: readonly [RegExp, RegExp];
}

/** Matches the patterns against the whole line, for markers that are no comment or whose comment sign matters. */
function inLine({ start, end, hide }: Patterns): MarkerStyle["read"] {
  const nameIn = (text: string, pattern: RegExp): string | undefined => {
    const match = pattern.exec(text);
    return match ? match.slice(1).find((group) => group !== undefined)?.normalize() ?? "" : undefined;
  };
  return (line) => {
    const text = line.trim();
    if (hide?.[0].test(text)) return { start: "", hides: true };
    if (hide?.[1].test(text)) return { end: "", hides: true };
    const marker = { start: nameIn(text, start), end: nameIn(text, end) };
    return (marker.start ?? marker.end) === undefined ? undefined : marker;
  };
}

/** Matches the patterns against the words of a line that is one comment. */
function inComment(patterns: Patterns): MarkerStyle["read"] {
  const read = inLine(patterns);
  return (line) => {
    const { leader, words } = splitComment(line);
    return leader === "" ? undefined : read(words);
  };
}

/** Finds the patterns anywhere in a line. One that does not open the line or its comment may be a mere mention. */
function anywhere(patterns: Patterns): MarkerStyle["read"] {
  const read = inLine(patterns);
  const opening = [patterns.start, patterns.end, ...patterns.hide ?? []].map(({ source }) => source).join("|");
  const atStart = new RegExp(`^(?:${opening})`, patterns.start.flags);
  return (line) => {
    const { words } = splitComment(line);
    const isPlain = atStart.test(words) || atStart.test(line.trim());
    const marker = read(words) ?? read(line);
    return marker && { ...marker, isDoubtful: !isPlain };
  };
}

/** For words that are ordinary enough to be prose. */
function doubtful(read: MarkerStyle["read"]): MarkerStyle["read"] {
  return (line) => {
    const marker = read(line);
    return marker && { ...marker, isDoubtful: true };
  };
}

const DOXYGEN = /^(?:\/\/+|#|%|\/\*|<!--)[*!/#]\s*\[([\w -]+)\]\s*(?:\*\/|-->)?$/;

/** In the order in which a name is sought. */
export const MARKER_STYLES: readonly MarkerStyle[] = [
  // Editors and VitePress
  { sign: /region/i, read: readRegionMarker },
  // mdBook
  {
    sign: /ANCHOR/,
    read: anywhere({
      start: /ANCHOR:\s*(?:(\S{1,999})$|([^\s,;:()]+))/,
      end: /ANCHOR_END:\s*(?:(\S{1,999})$|([^\s,;:()]+))/,
    }),
  },
  // AsciiDoc
  {
    sign: /(?:tag|end)::/,
    read: anywhere({ start: /\btag::(\S{1,999}?)\[\](?!\S)/, end: /\bend::(\S{1,999}?)\[\](?!\S)/ }),
  },
  // pymdownx
  {
    sign: /8<-/,
    read: anywhere({
      start: /(?<![-;])-+8<-+\s*\[\s*start\s*:\s*([^\]\s]+)\s*\]/,
      end: /(?<![-;])-+8<-+\s*\[\s*end\s*:\s*([^\]\s]+)\s*\]/,
    }),
  },
  // MarkdownSnippets
  { sign: /-snippet/, read: inComment({ start: /^begin-snippet:\s*([^\s(]+)/, end: /^end-snippet\b/ }) },
  // Google's samples
  {
    sign: /\[(?:START|END)[ _]/,
    read: anywhere({
      start: /\[START ([^[\]]+)\]/,
      end: /\[END ([^[\]]+)\]/,
      hide: [/\[START_EXCLUDE(?: silent)?\]/, /\[END_EXCLUDE(?: silent)?\]/],
    }),
  },
  // mdinject and its fork
  {
    sign: />>|<</,
    read: inComment({
      start: /^>>\s*(?:id='([^']+)'|([a-z][\w-]*)(?![\w=-]))/,
      end: /^<<\s*([a-z][\w-]*)/,
      hide: [/^>>\s*\(hide\)/, /^<<\s*\(hide\)/],
    }),
  },
  // doc-snippets
  { sign: /\$start: |\$end/, read: inComment({ start: /^\$start: (\S+)/, end: /^\$end\b/ }) },
  // snex
  { sign: /snippet:/, read: inComment({ start: /^snippet:([\w-]+)/, end: /^\/snippet:([\w-]+)/ }) },
  // snex-py
  {
    sign: /:(?:end)?(?:snippet|cloak)/,
    read: inComment({ start: /^:snippet\b\s*(\S*)/, end: /^:endsnippet$/, hide: [/^:cloak$/, /^:endcloak$/] }),
  },
  // snippet
  { sign: / SNIPPET/, read: inComment({ start: /^START SNIPPET ([\w-]+)$/, end: /^END SNIPPET$/ }) },
  // snippetysnip
  {
    sign: /snippetysnip_/,
    read: inComment({ start: /^snippetysnip_begin:([\w.-]+)/, end: /^snippetysnip_end$/ }),
    endRule: "closes-all",
  },
  // spocktest
  {
    sign: /test_snippet_|SNIPPET_END/,
    read: inLine({ start: /^(?:async )?def test_snippet_(\w+)\(.*:$/, end: /^# SNIPPET_END\b/ }),
    endRule: "closes-all",
  },
  // snip-text
  {
    sign: /---\s*snip/i,
    read: inLine({
      start: /^\W{0,99}---\s*snippet:?\s*([^-\s](?:[^-]*[^-\s])?)/i,
      end: /^\W{0,99}---\s*snip(?!pet)/,
    }),
    endRule: "toggles",
  },
  // include-codeblock, after Doxygen: the same line opens and closes
  { sign: /[*!/#][ \t]{0,9}\[/, read: doubtful(inLine({ start: DOXYGEN, end: DOXYGEN })) },
  // blocktest
  { sign: / (?:begin|end)\b/, read: doubtful(inComment({ start: /^(\S.*) begin$/s, end: /^(\S.*) end$/s })) },
];
