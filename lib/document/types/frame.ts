// The place that a kept pin's body stands in: what goes before each line, and what the text must not break out of.
import { prefixLines } from "../../text/indent.ts";
import { checkExpansion } from "../../text/limits.ts";
import { countLineFeeds, isBlank } from "../../text/lines.ts";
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
  /** Whether a blank line stands on each side of the text. */
  isPadded?: boolean;
  escape?(text: string): string;
}

/** The usual frame: each line at the pin's indentation, behind a comment sign if there is one. */
export function lineFrame({ comment, format }: Setting, options: LineFrameOptions): Frame {
  const { renderer, leader = "", isPadded, escape } = options;
  // A quote takes the first space after its mark, which must not be one of the body's.
  const lead = comment.lead.endsWith(">") ? `${comment.lead} ` : comment.lead;
  const prefix = leader ? lead + leader + (comment.gap || " ") : lead;
  return {
    renderer,
    escape: escape && format !== "raw" ? escape : (text) => text,
    wrap: (text) => prefixWithinLimit(!isPadded ? text : text === "" ? "\n" : `\n${text}\n`, prefix),
    unwrap: (line) => withoutPrefix(line, prefix, leader),
  };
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
