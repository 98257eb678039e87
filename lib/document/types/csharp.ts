// C#, whose `///` comments hold XML.
import { escapeHtml } from "../../text/markup.ts";
import { type CodeMarkup, markupFrames } from "./markup_comments.ts";
import { sourceType } from "./source/mod.ts";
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

export const csharp: TypeDefinition = { ...sourceType("csharp"), frames: (setting) => markupFrames(setting, CODE) };
