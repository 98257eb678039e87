// The place that a kept pin's body stands in: what goes before each line, and what the text must not break out of.
import { prefixLines } from "../../text/indent.ts";
import { checkExpansion } from "../../text/limits.ts";
import { countLineFeeds, isBlank, joinLines, splitLines } from "../../text/lines.ts";
import type { Comment } from "../syntax/directive.ts";
import type { Format } from "../syntax/pin.ts";
import type { Context } from "./context.ts";
import type { Renderer } from "./renderer.ts";

/** Where a kept pin stands, and what it writes. */
export interface Setting {
  /** The document's language. */
  language: string;
  comment: Comment;
  /** The state after the pin's line, from the type's own `newContext`. */
  context: Context;
  format: Format;
  /** Whether the body is a code block, rather than text or what a template makes. */
  isBlock: boolean;
}

/** One form of a body. All text here has LF line ends. */
export interface Frame {
  renderer: Renderer;
  /** Keeps text from ending the comment or string around it, or throws if nothing can. */
  escape(text: string): string;
  /** The whole body for an escaped text, which may be empty. */
  wrap(text: string): string;
  /** A line of a body less its prefix. Undefined for a line that `wrap` could not have written. */
  unwrap(line: string): string | undefined;
  /** Whether a reader cannot tell an old body from the right one, so that it stays as a formatter left it. */
  readsTheSame?(old: string, right: string): boolean;
}

export interface LineFrameOptions extends Pick<Frame, "renderer"> {
  /** The comment sign that each line stands behind. */
  leader?: string;
  /** The white space after it, if not that of the pin's own line. */
  gap?: string;
  /** Whether a blank line stands on each side of the text. */
  isPadded?: boolean;
  escape?(text: string): string;
  /** Compares two texts less their prefixes. Without it, they may differ only in white space at the ends of lines. */
  readsTheSame?(old: string, right: string): boolean;
}

/** The usual frame: each line at the pin's indentation, behind a comment sign if there is one. */
export function lineFrame({ comment, format, isBlock }: Setting, options: LineFrameOptions): Frame {
  const { renderer, leader = "", gap = comment.gap, isPadded, escape, readsTheSame = lostOnlyTrailingSpace } = options;
  // A quote takes the first space after its mark, which must not be one of the body's.
  const lead = comment.lead.endsWith(">") ? `${comment.lead} ` : comment.lead;
  const prefix = leader ? lead + leader + (gap || " ") : lead;
  return {
    renderer,
    escape: escape && format !== "raw" ? escape : (text) => text,
    wrap: (text) => prefixWithinLimit(!isPadded ? text : text === "" ? "\n" : `\n${text}\n`, prefix),
    unwrap: (line) => withoutPrefix(line, prefix, leader),
    readsTheSame: isBlock || format === "raw" ? undefined : (...bodies) => {
      const [old, right] = bodies.map((body) => textBehind(prefix, body));
      return old !== undefined && readsTheSame(old, right!);
    },
  };
}

/** Whether each line of `old` is that of `right`, with or without the white space at its end. */
export function lostOnlyTrailingSpace(old: string, right: string): boolean {
  const [oldLines, lines] = [splitLines(old), splitLines(right)];
  return oldLines.length === lines.length &&
    oldLines.every((line, index) => line === lines[index] || line === lines[index].trimEnd());
}

/** Undefined when a line lacks the prefix, and so has left its list, quote or comment. */
function textBehind(prefix: string, body: string): string | undefined {
  const lines = splitLines(body);
  const isInside = lines.every((line) => line.startsWith(prefix) || line.trimEnd() === prefix.trimEnd());
  return isInside ? joinLines(lines.map((line) => line.slice(prefix.length))) : undefined;
}

/** `prefixLines`, refusing a result over the size limit before it is built. */
export function prefixWithinLimit(text: string, prefix: string): string {
  checkExpansion(text.length + (prefix === "" ? 0 : prefix.length * countLineFeeds(text)));
  return prefixLines(text, prefix);
}

function withoutPrefix(line: string, prefix: string, leader: string): string | undefined {
  if (line.startsWith(prefix)) return line.slice(prefix.length);
  if (isBlank(line)) return "";
  // An editor may have indented the body anew, or trimmed its blank lines.
  if (!leader) {
    return line.slice(Math.min(prefix.length, (prefix.includes(">") ? /^[\s>]*/ : /^\s*/).exec(line)![0].length));
  }
  const words = line.trimStart();
  if (words === leader) return "";
  return words.startsWith(leader) && /\s/.test(words[leader.length]) ? words.slice(leader.length + 1) : undefined;
}
