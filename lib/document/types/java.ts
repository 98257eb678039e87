// Java. A `/** … */` comment holds HTML, whereas a `///` comment holds Markdown.
import { type CodeMarkup, markupType } from "./markup_comments.ts";
import type { TypeDefinition } from "./type.ts";

/** Entities serve for any code. `{@code}` does not: it cannot hold a lone brace, or the end of a comment. */
const PRE: CodeMarkup = {
  leader: "*",
  open: (_lang, old) => (old === undefined ? "<pre>" : old.slice(0, old.indexOf(">") + 1)),
  close: "</pre>",
  opening: /^<pre\b[^<>]*>(?:\{@code|<code>)?$/,
  closing: /^(?:\}|<\/code>)?<\/pre>$/,
  unsafe: /[&<>@]|(?<=\*)\/|\\(?=u)/g,
};

export const java: TypeDefinition = markupType("java", PRE);
