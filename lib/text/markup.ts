const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** Makes text safe between HTML tags and in a double-quoted attribute. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

/** The length of the longest match of a global pattern in `text`, or 0. */
export function longestRun(text: string, pattern: RegExp): number {
  let longest = 0;
  for (const [run] of text.matchAll(pattern)) longest = Math.max(longest, run.length);
  return longest;
}

/** A Markdown fence that nothing in `code` can close. Runs in mid-line count too, as they do for formatters. */
export function fenceFor(code: string, mark: "`" | "~" = "`"): string {
  const shortest = mark === "`" ? "```" : "~~~";
  if (!code.includes(shortest)) return shortest;
  return mark.repeat(longestRun(code, mark === "`" ? /`+/g : /~+/g) + 1);
}
