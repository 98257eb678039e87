// Writing a tree of Markdown blocks as tidy lines.
import { isBlank } from "../../text/lines.ts";
import { fenceFor } from "../../text/markup.ts";
import { type Passage, splitAtCommands } from "./at_commands.ts";
import type { Item, MarkdownBlock } from "./blocks.ts";
import { starEmphasis } from "./inline.ts";
import { narrowed, reflow, type Room } from "./reflow.ts";

export interface LayoutOptions {
  isSwift: boolean;
  /** Without it nothing is wrapped or joined. */
  room?: Room;
}

const INDENT = 4;

/** The lines of blocks as tidy Markdown. */
export function layOut(blocks: readonly MarkdownBlock[], options: LayoutOptions, within?: Item): string[] {
  const lines: string[] = [];
  let above: MarkdownBlock | undefined;
  for (const block of blocks) {
    // Where an indent would read as part of an item, a later run would take the code for prose and reflow it.
    const needsFence = above ? above.kind === "list" : within !== undefined;
    const own = block.kind === "code" ? codeLines(block, needsFence) : blockLines(block, after(lines, options));
    if (own.length === 0) continue;
    if (above && hasGap(above, block, within)) lines.push("");
    for (const line of own) lines.push(line);
    above = block;
  }
  return lines;
}

/** The options for what follows `lines`. */
function after(lines: readonly string[], options: LayoutOptions): LayoutOptions {
  const { room } = options;
  return room && lines.length > 0 ? { ...options, room: { ...room, first: room.later } } : options;
}

function indented(options: LayoutOptions, columns: number): LayoutOptions {
  return { ...options, room: options.room && narrowed(options.room, columns) };
}

/** Whether a blank line parts two blocks. In a tight list item, none follows the item's own text. */
function hasGap(above: MarkdownBlock, below: MarkdownBlock, within: Item | undefined): boolean {
  if (above.kind === "heading") return false;
  const isTightText = within?.isLoose === false && above.kind === "paragraph" && !above.isInjected;
  return !isTightText || !(below.kind === "list" || (below.kind === "paragraph" && !below.text.startsWith("@")));
}

function blockLines(block: Exclude<MarkdownBlock, { kind: "code" }>, options: LayoutOptions): string[] {
  switch (block.kind) {
    case "verbatim":
      return block.text.trimEnd().split("\n");
    case "quote":
      return block.lines ?? layOut(block.blocks, indented(options, 2)).map((line) => `> ${line}`.trimEnd());
    case "list":
      return listLines(block, options);
    case "heading": {
      const text = starEmphasis(options.room ? block.text.replace(/ +/g, " ") : block.text).trim();
      return [`${"#".repeat(block.level)} ${text}`.trimEnd()];
    }
    case "paragraph": {
      const lines: string[] = [];
      for (const passage of splitAtCommands(block.text, options.isSwift)) {
        if (lines.length > 0) lines.push("");
        for (const line of passageLines(passage, after(lines, options))) lines.push(line);
      }
      return lines;
    }
  }
}

function passageLines({ label, text }: Passage, { room }: LayoutOptions): string[] {
  const tidy = starEmphasis(text);
  const lines = room ? reflow(tidy, narrowed(room, label.length)) : tidy.split("\n");
  const hanging = room ? " ".repeat(label.length) : "";
  const [first, ...later] = lines;
  // Another command is not the text of this one, and an empty injection may have left a line bare.
  const hang = (line: string): string => (line.startsWith("@") ? line : hanging + line);
  return [isBlank(first) ? label.trimEnd() : label + first, ...later.filter((line) => !isBlank(line)).map(hang)];
}

function codeLines({ lines, info }: Extract<MarkdownBlock, { kind: "code" }>, needsFence: boolean): string[] {
  if (!needsFence) return lines.map((line) => (isBlank(line) ? "" : " ".repeat(INDENT) + line));
  const fence = fenceFor(lines.join("\n"), info.includes("`") ? "~" : "`");
  return [fence + info.trim(), ...lines, fence];
}

function listLines({ items, isOrdered }: Extract<MarkdownBlock, { kind: "list" }>, options: LayoutOptions): string[] {
  const lines: string[] = [];
  let hasGapAbove = false;
  for (const [index, item] of items.entries()) {
    if (hasGapAbove) lines.push("");
    const bullet = (isOrdered ? `${index + 1}. ` : "- ").padEnd(INDENT);
    // Nothing follows the last item to show that it is loose, so the gap above it decides.
    const isLoose: boolean = item.isLoose || (hasGapAbove && index === items.length - 1);
    const own = indented(after(lines, options), bullet.length);
    const [first = "", ...later] = layOut(item.blocks, own, { ...item, isLoose });
    lines.push(first === "" ? bullet.trimEnd() : bullet + first);
    for (const line of later) lines.push(" ".repeat(bullet.length) + line);
    hasGapAbove = isLoose || holdsParagraphs(item, options);
  }
  return lines;
}

/** Whether a tight item has come to hold a paragraph, or a blank line between two blocks. */
function holdsParagraphs(item: Item, { isSwift }: LayoutOptions): boolean {
  return item.blocks.some((block, index) =>
    (index > 0 && hasGap(item.blocks[index - 1], block, item)) ||
    (block.kind === "paragraph" && (block.isInjected || splitAtCommands(block.text, isSwift).length > 1))
  );
}
