// Doc comments that hold HTML or XML, as those of Java and C# do.
import { asEntity } from "../../text/markup.ts";
import { isHidden } from "./comments.ts";
import type { Frame, Setting } from "./frame.ts";
import { htmlRenderer } from "./html.ts";
import type { Renderer } from "./renderer.ts";
import { commentFrame, leaderOf } from "./source/frame.ts";
import { sourceType } from "./source/mod.ts";
import type { TypeDefinition } from "./type.ts";

/** How a language marks up code. */
export interface CodeMarkup {
  /** The leader of its doc comments. */
  leader: string;
  /** The first line of a new block. */
  open(lang: string | undefined, old: string | undefined): string;
  close: string;
  /** Match a block's first and last lines. */
  opening: RegExp;
  closing: RegExp;
  /** Matches the characters of code that need an entity. */
  unsafe: RegExp;
}

/** Captures an inline tag such as `{@code a < b}`, or matches a `<` or `&` that starts no markup. */
const STRAY_SIGN = /(\{@[^{}]*\})|<(?![a-z/!?])|&(?!#?\w+;)/gi;

/** The scanner follows fences in every comment, and one that code left open would hide the end line. */
const FENCE_START = /^( *)([`~])(?=\2\2)/gm;

export function markupType(language: string, markup: CodeMarkup): TypeDefinition {
  return {
    ...sourceType(language),
    frames: (setting) => framesOf(setting, markup),
  };
}

/** A block may also be a fence, which is what an earlier release wrote. */
function framesOf(setting: Setting, markup: CodeMarkup): Frame[] {
  const { comment, format, isBlock } = setting;
  const fenced = commentFrame(setting);
  if (format === "raw" || leaderOf(comment).leader !== markup.leader) return [fenced];
  const options = { isPadded: false, readsTheSame: undefined };
  if (!isBlock && !isHidden(comment)) return [commentFrame(setting, options)];
  const frame = commentFrame(setting, { ...options, renderer: rendererOf(markup) });
  return isBlock ? [frame, fenced] : [frame];
}

function rendererOf({ open, close, opening, closing, unsafe }: CodeMarkup): Renderer {
  return {
    ...htmlRenderer,
    escape: (text, format) =>
      format === "code"
        ? text.replace(unsafe, asEntity).replace(FENCE_START, (_, indent, mark) => indent + asEntity(mark))
        : text.replace(STRAY_SIGN, (sign, tag) => tag ?? asEntity(sign)),
    // Javadoc warns of an empty element, so an emptied body gets none.
    block: (code, { lang, old }) => code && `${open(lang, old?.head)}\n${code}${close}\n`,
    readBlock(lines) {
      const end = opening.test(lines[0].trim()) ? lines.findIndex((line) => closing.test(line.trim())) : -1;
      return end < 0 ? undefined : { head: lines[0], code: lines.slice(1, end), length: end + 1 };
    },
  };
}
