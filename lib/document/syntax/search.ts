// Finds the lines that may hold a directive or a near miss. It runs over every byte of every file.

const SPACE = 32;
const LOWER_CASE = 32;
const E = 101;
const P = 112;
const DELETE = 127;
/** The keyword in any spelling. In a search view, an invisible character is a few that are not ASCII. */
const KEYWORD = /#(?:[ \t]|[^\0-~]){0,6}(?:end[ _-]?[^\0-~]{0,3})?p[^\0-~]{0,3}i[^\0-~]{0,3}n(?![a-z])/iy;

/** Where the next `#pin` or `#endpin` is, in any spelling, or -1. On V8 this takes half the time of one pattern. */
export function indexOfKeyword(text: string, from: number): number {
  for (let at = text.indexOf("#", from); at >= 0; at = text.indexOf("#", at + 1)) {
    let next = text.charCodeAt(at + 1);
    if (next === SPACE) next = text.charCodeAt(at + 2);
    if ((next | LOWER_CASE) !== P && (next | LOWER_CASE) !== E && next > SPACE && next < DELETE) continue;
    KEYWORD.lastIndex = at;
    if (KEYWORD.test(text)) return at;
  }
  return -1;
}

export function mayHoldDirective(text: string): boolean {
  return indexOfKeyword(text, 0) >= 0;
}
