/** A way of marking regions that other tools and editors brought into sources. */
export interface MarkerStyle {
  /** Found in every marker line of the style: a source without it is not looked at further. */
  sign: RegExp;
  /** Matched against a comment's words. The first group that took part is the name. */
  start: RegExp;
  /** With a group, it closes the region of that name; without, the innermost. */
  end: RegExp;
  /** An end closes every open region, or pauses the current one until the next end. */
  endRule?: "closes-all" | "toggles";
  /** Matched against the whole line too, for markers that are no comment or whose leader matters. */
  line?: "also" | "only";
  /** The words are ordinary enough to be prose, so only a start with its end counts. */
  pairsOnly?: boolean;
}

/** In the order in which a name is sought. */
export const MARKER_STYLES: readonly MarkerStyle[] = [
  {
    sign: /region/i,
    start: /^#?\s*(?:pragma\s+)?region\b(?::?\s+(?:"(.*)"|(.*)))?$/is,
    end: /^#?\s*(?:pragma\s+)?end\s?region\b/i,
  },
  { sign: /ANCHOR/, start: /^ANCHOR:\s*(\S+)$/, end: /^ANCHOR_END:\s*(\S+)$/ },
  { sign: /(?:tag|end)::/, start: /^tag::(\S+)\[\]$/, end: /^end::(\S+)\[\]$/ },
  {
    sign: /8<-/,
    start: /^-+8<-+\s*\[start:\s*([^\]\s]+)\s*\]$/,
    end: /^-+8<-+\s*\[end:\s*([^\]\s]+)\s*\]$/,
    line: "also",
  },
  { sign: /-snippet/, start: /^begin-snippet:\s*([^\s(]+)/, end: /^end-snippet\b/ },
  { sign: /\[(?:START|END) /, start: /^\[START ([^\]]+)\]$/, end: /^\[END ([^\]]+)\]$/ },
  // mdinject and its fork
  {
    sign: />>|<</,
    start: /^>>\s*(?:id='([^']+)'|([a-z][\w-]*|\(hide\))(?![\w=-]))/,
    end: /^<<\s*([a-z][\w-]*|\(hide\))/,
  },
  // doc-snippets
  { sign: /\$start: |\$end/, start: /^\$start: (\S+)/, end: /^\$end\b/ },
  // snex
  { sign: /snippet:/, start: /^snippet:([\w-]+)/, end: /^\/snippet:([\w-]+)/ },
  // snex-py
  { sign: /:(?:end)?snippet/, start: /^:snippet\b\s*(\S*)/, end: /^:endsnippet$/ },
  // snippet
  { sign: / SNIPPET/, start: /^START SNIPPET ([\w-]+)$/, end: /^END SNIPPET$/ },
  // snippetysnip
  { sign: /snippetysnip_/, start: /^snippetysnip_begin:([\w.-]+)/, end: /^snippetysnip_end$/, endRule: "closes-all" },
  // spocktest
  {
    sign: /test_snippet_|SNIPPET_END/,
    start: /^(?:async )?def test_snippet_(\w+)\(.*:$/,
    end: /^# SNIPPET_END\b/,
    endRule: "closes-all",
    line: "only",
  },
  // snip-text
  {
    sign: /---\s*snip/i,
    start: /^\W{0,99}---\s*snippet:?\s*([^-\s](?:[^-]*[^-\s])?)/i,
    end: /^\W{0,99}---\s*snip(?!pet)/,
    endRule: "toggles",
    line: "only",
  },
  // include-codeblock, after Doxygen: the same line opens and closes
  {
    sign: /[*!/#][ \t]{0,9}\[/,
    start: /^(?:\/\/+|#|%|\/\*|<!--)[*!/#]\s*\[([\w -]+)\]\s*(?:\*\/|-->)?$/,
    end: /^(?:\/\/+|#|%|\/\*|<!--)[*!/#]\s*\[([\w -]+)\]\s*(?:\*\/|-->)?$/,
    line: "only",
    pairsOnly: true,
  },
  // blocktest
  { sign: / (?:begin|end)\b/, start: /^(\S.*) begin$/s, end: /^(\S.*) end$/s, pairsOnly: true },
];
