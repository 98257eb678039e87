// The declarations of C#.
import { type Language, SLASH_COMMENTS } from "../language.ts";
import { outlined } from "../outline/mod.ts";
import {
  BLOCK_COMMENT,
  CHARACTER,
  endsBySemicolon,
  entriesByPattern,
  LINE_COMMENT,
  STRING,
  withoutTypeArguments,
} from "../outline/rules.ts";

const ATTRIBUTES = /^(?:\[\]\s?)*/;
const DECLARATIONS = [
  /^namespace (?<scope>[\p{L}\w.]+) ?\{/u,
  /^(?:using|namespace|global|extern alias)\b/,
  // A program may have statements at its top level.
  /^(?:await|return|throw|if|else|for|foreach|while|do|switch|try|catch|finally|lock)\b/,
  /^[^=({]*\b(?:operator\b|this ?\[)/,
  /^(?:\w+ )*?(?:(?:class|struct|interface|record(?: class| struct)?) @?(?<type>[\p{L}\w]+)|enum (?<enum>[\p{L}\w]+))/u,
  // A call has no type before it, and a constructor has a body.
  /^[\p{L}\w. ]*\.[\p{L}\w]+ ?\(\)(?<!^\S+ .*)|^[\p{L}\w]+ ?\(\) ?[;.]/u,
  /^(?:[^={]*?[ .])??@?(?<name>~?[\p{L}\w]+) ?(?:\(\) ?(?:[{;:]|=>|where\b)|\{|=>)/u,
  /^[^=,{]*?[^=,{ ] @?(?<names>[\p{L}\w]+ ?[=,;].*)/u,
];

export const language: Language = outlined({
  comments: { ...SLASH_COMMENTS, toMarkdown: withoutSummaryTags },
  literals: [
    LINE_COMMENT,
    BLOCK_COMMENT,
    { kind: "directive", open: /#[^\n]*/ },
    { open: /\${0,9}"{3,99}/, close: (opening) => new RegExp(opening.replaceAll("$", "")) },
    { open: /\$@"|@\$"/, close: /"/, skip: /""|\{\{/, code: /\{(?!\{)/ },
    { open: /@"/, close: /"/, skip: /""/ },
    { ...STRING, open: /\$"/, skip: /\\.|\{\{/, code: /\{(?!\{)/ },
    STRING,
    CHARACTER,
  ],
  expressionSign: "=>",
  annotations: ATTRIBUTES,
  ends: endsBySemicolon,
  entriesOf: (head) => entriesByPattern(withoutTypeArguments(head.replace(ATTRIBUTES, "")), DECLARATIONS),
});

/** A browser would take `<summary>` for the title of a folded block. */
function withoutSummaryTags(lines: string[]): string[] {
  return lines.flatMap((line) => {
    const bare = line.replace(/<\/?(?:summary|remarks)>/g, "");
    if (bare === line) return line;
    const words = bare.trim() === "" ? [] : [bare.trim()];
    return line.includes("<remarks>") ? ["", ...words] : words;
  });
}
