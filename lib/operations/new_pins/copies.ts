// The places where a source has some code unchanged, but for its indentation.
import { unlessRefused } from "../../diagnostics/mod.ts";
import { addTo } from "../../text/lists.ts";
import { namesIn } from "../../snippets/selectors/named.ts";
import { namedSnippet, shownLines } from "../../snippets/shape.ts";
import { oncePerSource, type Source } from "../../snippets/source.ts";
import { type LineRange, splitLines, trimBlankLines } from "../../text/lines.ts";

/** The ways in which a source gives some code, whatever its indentation. */
export interface Copy {
  source: Source;
  isWhole: boolean;
  names: string[];
  ranges: LineRange[];
}

const keyOf = (lines: readonly string[]): string => trimBlankLines(lines).map((line) => line.trim()).join("\n");

const viewOf = oncePerSource((source) => {
  const shown = shownLines(source);
  const lines = shown.map(({ text }) => text);
  const names = new Map<string, string[]>();
  for (const name of namesIn(source)) {
    unlessRefused(() => addTo(names, keyOf(splitLines(namedSnippet(source, name))), name));
  }
  const rangeOf = ({ start, end }: LineRange): LineRange => ({
    start: shown[start].number - 1,
    end: shown[end - 1].number,
  });
  return { trimmed: lines.map((line) => line.trim()), whole: keyOf(lines), names, rangeOf };
});

/** Every line that a pin could take from a source. A snippet in a comment gives lines that the file does not have. */
export function pinnableLines(source: Source): string[] {
  const lines = splitLines(source.text);
  return source.text.includes("#snip") ? lines.concat([...viewOf(source).names.keys()].flatMap(splitLines)) : lines;
}

export function copyIn(source: Source, code: readonly string[]): Copy | undefined {
  const { trimmed, whole, names, rangeOf } = viewOf(source);
  const key = keyOf(code);
  const wanted = key.split("\n");
  const ranges: LineRange[] = [];
  for (let start = -1; ranges.length < 2 && (start = trimmed.indexOf(wanted[0], start + 1)) >= 0;) {
    if (wanted.every((line, at) => line === trimmed[start + at])) {
      ranges.push(rangeOf({ start, end: start + wanted.length }));
    }
  }
  const copy = { source, isWhole: key === whole, names: names.get(key) ?? [], ranges };
  return ranges.length > 0 || copy.names.length > 0 ? copy : undefined;
}
