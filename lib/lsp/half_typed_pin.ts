// Works out which word of a pin is being typed. The pin may still lack a quote, or the end of its comment.
import { readWords, type Word } from "../document/syntax/words.ts";

export interface HalfTypedPin {
  /** The words before the one at the cursor. */
  before: Word[];
  /** The keys of the options after it. */
  laterKeys: string[];
  /** The option whose value is being typed. */
  key?: string;
  /** What has been typed of the string, the key or the value, less an opening quote. */
  typed: string;
  isQuoted: boolean;
  /** Whether the string has its closing quote already. */
  isClosed: boolean;
  /** Whether a `=` follows the word. */
  hasEquals: boolean;
  /** What a completion replaces in the line: it starts after an opening quote, and ends before a closing one. */
  start: number;
  end: number;
}

const COMMENT_END = /^(?:-->|\*\/)/;

export function halfTypedPinAt(line: string, cursor: number): HalfTypedPin | undefined {
  // Words before `#pin` make it a mention, unless a comment opens between them, as for a pin inside a line.
  const opening = /^(?:.*(?<!`)(?:<!--|\/\*)\s*|[^\p{L}\p{N}`\\]*)#pin\s+/u.exec(line.slice(0, cursor));
  if (!opening) return undefined;
  const at = opening[0].length;
  const words = readWords(line.slice(at, cursor));
  const current = words.at(-1)?.end === cursor - at ? words.pop() : undefined;
  if (words.some(({ fault }) => fault) || words[0]?.key !== undefined) return undefined;

  const valueStart = current ? at + current.valueStart : cursor;
  const isQuoted = current !== undefined && line[valueStart] === '"' && valueStart < cursor;
  // The cursor stands just past a closing quote.
  if (isQuoted && !current.fault) return undefined;
  const rest = line.slice(cursor);
  const closing = isQuoted ? /^(?:(?!-->|\*\/)[^"])*(?="(?:\s|$|-->|\*\/))/.exec(rest) : null;
  const tail = closing?.[0] ?? /^(?:(?!-->|\*\/)[^\s"=])*/.exec(rest)![0];
  const end = cursor + tail.length;
  const later = readWords(line.slice(end + (closing ? 1 : 0)));
  const commentEnd = later.findIndex(({ value }) => COMMENT_END.test(value));
  const start = valueStart + (isQuoted ? 1 : 0);
  return {
    before: words,
    laterKeys: (commentEnd < 0 ? later : later.slice(0, commentEnd)).flatMap(({ key }) => key ?? []),
    key: current?.key,
    typed: line.slice(start, cursor),
    isQuoted,
    isClosed: closing !== null,
    hasEquals: line[end] === "=",
    start,
    end,
  };
}
