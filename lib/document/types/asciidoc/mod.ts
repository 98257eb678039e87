// AsciiDoc.
import { joinLines, splitLines } from "../../../text/lines.ts";
import { type Frame, lineFrame, lostOnlyTrailingSpace, type Setting } from "../frame.ts";
import type { TypeDefinition } from "../type.ts";
import { AsciidocContext, verbatimCloser } from "./context.ts";
import { asciidocRenderer } from "./renderer.ts";

export const asciidoc: TypeDefinition = {
  names: ["asciidoc"],
  isProse: true,
  comments: [{ opener: /\/\// }],
  comment: (words) => `// ${words}`,
  newContext: () => new AsciidocContext(),
  renderer: asciidocRenderer(),
  frames(setting) {
    const { tables, isAfterPlus } = setting.context as AsciidocContext;
    const frame = lineFrame(setting, { renderer: asciidocRenderer(tables.map(([sign]) => sign)) });
    return [isAfterPlus && setting.format !== "raw" ? inListItem(frame, setting) : frame];
  },
};

/** The pin's line has used up the `+` above it, so the body needs its own to stay in the list. */
function inListItem(frame: Frame, { isBlock }: Setting): Frame {
  if (isBlock) return { ...frame, wrap: (text) => text && frame.wrap(`+\n${text}`) };
  return {
    ...frame,
    wrap: (text) => frame.wrap(attachBlocks(text)),
    unwrap: (line) => (line === "+" ? "" : line),
    // A paragraph stays in the list without one.
    readsTheSame: (old, right) => lostOnlyTrailingSpace(/^[\p{L}\p{N}]/u.test(old) ? `+\n${old}` : old, right),
  };
}

/** Puts a `+` before the text, and for each run of blank lines between its blocks. */
function attachBlocks(text: string): string {
  const lines: string[] = [];
  let closer: string | undefined;
  for (const line of text === "" ? [] : ["", ...splitLines(text)]) {
    const trimmed = line.trimEnd();
    if (closer !== undefined || (trimmed !== "" && trimmed !== "+")) lines.push(line);
    else if (lines.at(-1) !== "+") lines.push("+");
    if (closer === undefined) {
      closer = verbatimCloser(trimmed) ?? /^(?:([=*_/])\1{3,}|--|[|,:]={3,})$/.exec(trimmed)?.[0];
    } else if (trimmed === closer) closer = undefined;
  }
  return joinLines(lines);
}
