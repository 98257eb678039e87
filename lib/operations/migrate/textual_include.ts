// A directive that mdBook or pymdownx replaces by plain lines wherever it stands, before the page is read as Markdown.
import { isBlank } from "../../text/lines.ts";
import { prefixOf } from "../new_pins/prefix.ts";
import type { Excerpt } from "./excerpts.ts";
import { inPlaceOf, markdownOf } from "./markdown_page.ts";
import type { Page } from "./page.ts";
import { type Directive, notAlone, notConverted, type Reading } from "./tool.ts";

const TABLE_ROW = /^[\s>]*\|/;
const BELOW_TABLE_HEAD = /^[\s>|:]*-[\s|:-]*$/;
const LIST_ITEM = /^[\s>]*(?:[-+*]|\d+[.)])\s/;

/**
 * Alone in a fence it gives a pin of code, and alone on a line of prose a pin of text. `select` is given the
 * directive's indentation beyond its fence's.
 */
export function textualInclude(
  { page, line }: { page: Page; line: number },
  select: (indent: string) => Excerpt,
): Directive {
  const fence = markdownOf(page).fenceAt(line);
  if (!fence) return { line, read: () => inProse(select(""), page, line) };
  const own = line - fence.start - 1;
  if (fence.code.some((text, index) => index !== own && !isBlank(text))) return notAlone(line, "block");
  return { line, read: () => ({ ...inPlaceOf(fence), excerpt: select(/^\s*/.exec(fence.code[own])![0]) }) };
}

function inProse(excerpt: Excerpt, { lines }: Page, line: number): Reading {
  const prefix = prefixOf(lines[line]);
  const [first = "", second = ""] = excerpt.lines;
  const [above, below] = [lines[line - 1] ?? "", lines[line + 1] ?? ""];
  const last = excerpt.lines.at(-1) ?? "";
  const areRows = (...texts: string[]): boolean => texts.every((text) => TABLE_ROW.test(text));
  const areItems = (own: string, included: string): boolean =>
    LIST_ITEM.test(own) && LIST_ITEM.test(included) && prefixOf(own) === prefix + prefixOf(included);
  // A pin's comments end a table or a list, so the reader would see two, or rows as plain text.
  const isInTable = (areRows(first) && !isBlank(above) && !BELOW_TABLE_HEAD.test(second)) || areRows(last, below);
  if (isInTable || areItems(above, first) || areItems(below, last)) {
    const whole = isInTable ? "table" : "list";
    const cause = `its lines are part of a longer ${whole}, which a pin would split`;
    throw notConverted(cause, `move the whole ${whole} into ${excerpt.source.name}`);
  }
  return { replaces: { start: line, end: line + 1 }, prefix, excerpt };
}
