// C#, whose `///` comments hold XML.
import { escapeHtml } from "../../text/markup.ts";
import { type CodeMarkup, markupType } from "./markup_comments.ts";
import type { TypeDefinition } from "./type.ts";

const CODE: CodeMarkup = {
  leader: "///",
  open(lang, old = "<code>") {
    if (lang === undefined) return old;
    const [, name = "language"] = / (lang|language)=/.exec(old) ?? [];
    return old.replace(/ lang(?:uage)?="[^"]*"|(?=>\s*$)/, () => ` ${name}="${escapeHtml(lang)}"`);
  },
  close: "</code>",
  opening: /^<code\b[^<>]*>$/,
  closing: /^<\/code>$/,
  unsafe: /[&<>\x85\u2028\u2029]/g,
};

export const csharp: TypeDefinition = markupType("csharp", CODE);
