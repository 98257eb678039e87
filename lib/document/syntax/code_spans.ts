// Finds the backtick code spans of one line, without seeing the rest of its paragraph.

/** `line` with each of its code spans, marks included, turned into spaces. */
export function blankCodeSpans(line: string): string {
  if (!line.includes("`")) return line;
  const runs = [...line.matchAll(/`+/g)];
  // A run is closed by the next run of its length. An escaped backtick is no part of a run that opens.
  const partners: (number | undefined)[] = [];
  const nextOfLength = new Map<number, number>();
  for (let index = runs.length - 1; index >= 0; index--) {
    const { 0: { length }, index: start } = runs[index];
    partners[index] = nextOfLength.get(isEscaped(line, start) ? length - 1 : length);
    nextOfLength.set(length, index);
  }
  let blanked = "";
  for (let index = endsWord(line, runs[0].index) ? 1 : 0; index < runs.length; index++) {
    const partner = partners[index];
    if (partner === undefined) continue;
    const end = runs[partner].index + runs[partner][0].length;
    blanked += line.slice(blanked.length, runs[index].index).padEnd(end - blanked.length);
    index = partner;
  }
  return blanked + line.slice(blanked.length);
}

/** Whether the backticks at `at` end a word, as those do that close a span from the line above. */
function endsWord(line: string, at: number): boolean {
  // As a constant, its Unicode classes would be looked up on every start.
  const pattern = /(?<=[\p{L}\p{N})\]>"])`+(?=[.,;:)]*(?:\s|$))/uy;
  pattern.lastIndex = at;
  return pattern.test(line);
}

/** Whether an odd number of backslashes stands before `at`. */
export function isEscaped(line: string, at: number): boolean {
  let start = at;
  while (line[start - 1] === "\\") start--;
  return (at - start) % 2 === 1;
}
