// Every selector and option that a pin can have. To add one, add an entry here.
import { lazy } from "../../runtime/lazy.ts";
import { dedent } from "../../text/indent.ts";
import { narrowEnd, narrowStart } from "./bounds.ts";
import { fillGaps, omitLines } from "./gaps.ts";
import { LINE_SPANS, selectLines } from "./line_spans.ts";
import { firstMatch } from "./match.ts";
import { namesIn, selectNamed } from "./named.ts";
import { numberLines } from "./numbers.ts";
import { integer, LABEL, oneOf, type Option, option, TEXT, TOGGLE, toggleOr } from "./option.ts";
import { wrap, WRAPPER } from "./wrap.ts";

const keys = lazy(() => import("./keys/mod.ts"));
const sections = lazy(() => import("./sections.ts"));
const symbols = lazy(() => import("./symbols/mod.ts"));

export const OPTIONS = {
  // A pin gives this one without its key, as the string after the path.
  name: option({
    help: "The lines between the markers that have this name",
    value: TEXT,
    stage: "select",
    select: (name, { source }) => selectNamed(source, name),
    suggest: namesIn,
  }),
  lines: option({
    help: "Lines by number, such as 3-9, 1,5-7 or 4-",
    value: LINE_SPANS,
    stage: "select",
    excludes: ["from", "after", "to", "before"],
    select: (spans, { source }) => selectLines(source, spans),
  }),
  symbol: option({
    help: "A declaration, such as open or Table.add",
    value: TEXT,
    stage: "select",
    select: (symbol, { source, pin }) => symbols().selectSymbol(source, symbol, pin),
    suggest: (source) => symbols().symbolNamesIn(source),
  }),
  section: option({
    help: "What stands under this Markdown heading",
    value: TEXT,
    stage: "select",
    select: (title, { source }) => ({ ranges: [sections().findSection(source, title)] }),
    suggest: (source) => sections().sectionsIn(source),
  }),
  key: option({
    help: "A value of JSON, YAML or TOML, such as scripts.test or /files/0",
    value: TEXT,
    stage: "select",
    select: (key, { source }) => keys().selectKey(source, key),
    suggest: (source) => keys().keysIn(source),
  }),
  from: option({
    help: "Start at the first line that holds this text or matches this /regex/",
    value: TEXT,
    stage: "select",
    excludes: ["after"],
    narrow: (selection, pattern, context) => narrowStart(selection, { pattern, keepsLine: true }, context),
  }),
  after: option({
    help: "Start below the first line that holds this text or matches this /regex/",
    value: TEXT,
    stage: "select",
    narrow: (selection, pattern, context) => narrowStart(selection, { pattern, keepsLine: false }, context),
  }),
  to: option({
    help: "End at the next line that holds this text or matches this /regex/",
    value: TEXT,
    stage: "select",
    excludes: ["before"],
    narrow: (selection, pattern, context) => narrowEnd(selection, { pattern, keepsLine: true }, context),
  }),
  before: option({
    help: "End above the next line that holds this text or matches this /regex/",
    value: TEXT,
    stage: "select",
    narrow: (selection, pattern, context) => narrowEnd(selection, { pattern, keepsLine: false }, context),
  }),
  with: option({
    help: "Of several declarations with that name, the one that holds this text",
    value: TEXT,
    stage: "select",
    needs: "symbol",
  }),
  body: option({
    help: "Only the inside of the declaration, less a docstring",
    value: TOGGLE,
    stage: "select",
    neutral: false,
    needs: "symbol",
  }),
  doc: option({
    help: "Include the comment above the declaration, or give only that comment, as prose",
    value: toggleOr("only"),
    stage: "select",
    neutral: false,
    needs: "symbol",
    defaultFor: "all pins",
    givesMarkdown: (doc) => doc === "only",
    standsAlone: (doc) => doc === "only",
    select: (_, { source }) => symbols().selectFileDoc(source),
  }),
  encoding: option({
    help: "The source's encoding, such as windows-1252 or shift_jis",
    value: TEXT,
    stage: "shape",
    defaultFor: "all pins",
  }),
  omit: option({
    help: "Leave out the lines that hold this text or match this /regex/",
    value: TEXT,
    stage: "shape",
    edit: omitLines,
  }),
  match: option({
    help: "The first line that holds this text or matches this /regex/, or the regex's first group",
    value: TEXT,
    stage: "select",
    excludes: ["gap"],
    edit: firstMatch,
  }),
  gap: option({
    help: "A line that stands for each run of lines left out, such as // ...",
    value: LABEL,
    stage: "shape",
    edit: fillGaps,
  }),
  dedent: option({
    help: "Remove the indentation that all lines share",
    value: TOGGLE,
    stage: "shape",
    neutral: true,
    defaultFor: "all pins",
    finish: (text, isOn) => (isOn ? dedent(text) : text),
  }),
  numbers: option({
    help: "Put its number before each line",
    value: TOGGLE,
    stage: "shape",
    neutral: false,
    defaultFor: "kept pins",
    finish: (text, isOn, pieces) => (isOn ? numberLines(text, pieces) : text),
  }),
  wrap: option({
    help: "This text, with the selection in place of each %s",
    value: WRAPPER,
    stage: "shape",
    finish: wrap,
  }),
  format: option({
    help: "Write a code block, plain text, or raw text that is not escaped",
    value: oneOf("code", "text", "raw"),
    stage: "frame",
    defaultFor: "kept pins",
  }),
  shift: option({
    help: "Move the headings of included Markdown down by this many levels, or up when negative",
    value: integer(-6, 6),
    stage: "frame",
    neutral: 0,
    needsProse: true,
  }),
  rebase: option({
    help: "Rewrite the links of included Markdown so that they lead to the same places",
    value: TOGGLE,
    stage: "frame",
    neutral: true,
    defaultFor: "all pins",
  }),
  lang: option({ help: "The language of the code block", value: LABEL, stage: "frame", defaultFor: "kept pins" }),
  link: option({ help: "Add a link to the source", value: TOGGLE, stage: "frame", defaultFor: "kept pins" }),
  template: option({
    help: "A Mustache file that writes the body",
    value: TEXT,
    stage: "frame",
    defaultFor: "kept pins",
  }),
};

export type OptionKey = keyof typeof OPTIONS;

/** The values that a pin gives. With none that selects, it takes the whole file. */
export type PinOptions = { [Key in OptionKey]?: (typeof OPTIONS)[Key] extends Option<infer T> ? T : never };

export type OptionEntry = readonly [OptionKey, Option];

export const OPTION_ENTRIES = Object.entries(OPTIONS) as readonly OptionEntry[];
