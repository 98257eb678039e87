import { spellLineSpans } from "../../snippets/selectors/line_spans.ts";
import { traceLines } from "../../snippets/ranges/moved_lines.ts";
import { DocsnipError, unlessRefused } from "../../diagnostics/mod.ts";
import { splitLines, trimBlankLines } from "../../text/lines.ts";
import { listSome } from "../../diagnostics/suggest.ts";
import type { Pin } from "../syntax/pin.ts";
import type { Origin, Snippets } from "../resolve/snippet.ts";

export interface FollowOptions {
  /** The old body's lines. */
  old: readonly string[];
  /** How a source line reads once it is in the body. */
  escape: (line: string) => string;
  origin: Origin;
  snippets: Snippets;
}

/** The pin itself while its range holds, else a copy with the range that the code has moved to. */
export function followRange(pin: Pin, options: FollowOptions): { pin: Pin; warning?: string } {
  const { escape, origin, snippets } = options;
  const old = pin.numbers ? options.old.map((line) => line.replace(/^\s*\d+ {0,2}/, "")) : options.old;
  const text = unlessRefused(() => snippets.resolve({ ...pin, numbers: false }, origin).text);
  const current = text === undefined ? undefined : trimBlankLines(splitLines(text)).map(escape);
  if (current?.length === old.length && current.every((line, index) => line.trim() === old[index].trim())) {
    return { pin };
  }

  const source = (snippets.visibleLines(pin, origin)).map(({ number, text }) => ({ number, text: escape(text) }));
  const trace = traceLines(pin.lines!, { old, current, source });
  const range = `lines=${spellLineSpans(pin.lines!)}`;
  switch (trace.kind) {
    case "moved":
      return { pin: { ...pin, lines: trace.to } };
    case "lost":
      throw new DocsnipError(
        `the code at ${range} has moved and ${trace.isEdited ? "changed" : "stands more than once"}`,
        {
          hint:
            `it is likely at ${
              listSome(trace.likely.map((spans) => `lines=${spellLineSpans(spans)}`))
            }; write the right range ` +
            "on the pin line, or take the range off the #endpin line to accept this one",
        },
      );
    case "doubtful": {
      const likely = trace.likely ? `; the old code is more like lines=${spellLineSpans(trace.likely)}` : "";
      return { pin, warning: `check that ${range} is still the right range${likely || ": its text is all new"}` };
    }
    case "edited":
      return { pin };
  }
}
