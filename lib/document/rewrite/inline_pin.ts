// Refreshes a pin whose value stands in a line of text.
import { DocsnipError } from "../../diagnostics/mod.ts";
import { MAX_DIRECTIVE_BYTES } from "../../text/limits.ts";
import { splitLines, trimBlankLines } from "../../text/lines.ts";
import type { Origin, Snippet, Snippets } from "../resolve/snippet.ts";
import { findInlinePins, type InlinePin, replaceInlinePins } from "../syntax/inline.ts";
import { blankCodeSpans } from "../syntax/code_spans.ts";
import { parseInlinePin } from "../syntax/pin_sites.ts";
import type { InlineToken } from "../syntax/tokens.ts";

function holdsComment(value: string, { comment }: InlinePin): boolean {
  return blankCodeSpans(value).replace(/\\./g, "").includes(comment.opener);
}

/** Throws if the old value holds a comment, such as a damaged end, which docsnip never writes there. */
export function refuseDamagedValue({ text }: InlineToken, inline: InlinePin): void {
  if (!holdsComment(text.slice(inline.valueStart, inline.valueEnd), inline)) return;
  throw new DocsnipError("the value of this pin holds another comment, so its #endpin may not be its own", {
    code: "damaged-body",
    hint: "mend that comment, or delete the value",
  });
}

/** The value as it should stand between the pin and its end. */
export function inlineValue(
  token: InlineToken,
  inline: InlinePin,
  origin: Origin,
  snippets: Snippets,
): { value: string; snippet: Snippet } {
  const pin = parseInlinePin(inline, origin.defaults);
  const snippet = snippets.resolve(pin, origin);
  const [line = "", ...more] = trimBlankLines(splitLines(snippet.text));
  if (more.length > 0) {
    throw unfit(`a pin inside a line takes one line, and this one selects ${more.length + 1}`, {
      hint: "select less with key= or match=, or put the pin on a line of its own",
    });
  }
  const { format = "text" } = pin;
  const rest = replaceInlinePins(token.text, token.pins, () => "");
  const value = format === "raw"
    ? line
    : origin.type.inline!(line.trim(), { format, line: rest, context: token.context });
  if (value !== token.text.slice(inline.valueStart, inline.valueEnd)) {
    refuseDamagedValue(token, inline);
    checkReadsBack(token, inline, value, origin);
  }
  return { value, snippet };
}

/** Were the pin not found again with just this value, the next run would lose text. */
function checkReadsBack({ text, pins }: InlineToken, inline: InlinePin, value: string, { type }: Origin): void {
  // A character takes up to three bytes, and each pin of the line may grow as much.
  if ((text.length + value.length * pins.length) * 3 > MAX_DIRECTIVE_BYTES) {
    throw new DocsnipError("with this value, the line could pass the limit of 64 KiB", { code: "limit" });
  }
  if (!/[`\\<{]/.test(value + text.slice(inline.valueStart, inline.valueEnd))) return;
  // A backtick with no partner in the value could find one in the next pin's.
  if (type.isProse && blankCodeSpans(value).replace(/\\./g, "").includes("`")) {
    throw unfit("the value opens a code span that it does not close", { hint: "try another format=" });
  }
  const line = text.slice(0, inline.valueStart) + value + text.slice(inline.valueEnd);
  const found = findInlinePins(line, type);
  const again = found[pins.indexOf(inline)];
  const isSound = found.length === pins.length && again.start === inline.start &&
    again.valueEnd === inline.valueStart + value.length &&
    !holdsComment(value, inline);
  if (!isSound) throw unfit("the value, read again, would not end at its own #endpin", { hint: "try another format=" });
}

function unfit(message: string, { hint }: { hint: string }): DocsnipError {
  return new DocsnipError(message, { code: "unfit-text", hint });
}
