/** `line` with each of its backtick code spans, marks included, turned into spaces. */
export function blankCodeSpans(line: string): string {
  if (!line.includes("`")) return line;
  const runs = [...line.matchAll(/`+/g)];
  // Each run's partner is the next run of its length.
  const partners: number[] = [];
  const nextOfLength = new Map<number, number>();
  for (let index = runs.length - 1; index >= 0; index--) {
    partners[index] = nextOfLength.get(runs[index][0].length) ?? -1;
    nextOfLength.set(runs[index][0].length, index);
  }
  let blanked = "";
  for (let index = 0; index < runs.length; index++) {
    const start = runs[index].index;
    if (partners[index] < 0 || line[start - 1] === "\\") continue;
    index = partners[index];
    blanked += line.slice(blanked.length, start).padEnd(runs[index].index + runs[index][0].length - blanked.length);
  }
  return blanked + line.slice(blanked.length);
}
