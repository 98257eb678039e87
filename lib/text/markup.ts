// Escapes and fences that keep text from being read as HTML or Markdown.

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** The character reference for one sign, by name where HTML and XML share one. */
export function asEntity(sign: string): string {
  return ENTITIES[sign] ?? `&#${sign.charCodeAt(0)};`;
}

/** Makes text safe between HTML tags and in a double-quoted attribute. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, asEntity);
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
