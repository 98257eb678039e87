import { isProse } from "../../snippets/languages.ts";

const NESTING_COMMENTS = ["rust", "swift", "kotlin", "scala", "dart", "sql"];

/** Changes whatever in `text` would end the comment that its `leader` stands for. */
export function escapeInComment(text: string, leader: string, language: string): string {
  if (isProse(language) || leader === "") return text;
  // Java reads \u escapes before it finds comments, so one can spell a line end or a closing sign.
  if (language === "java") text = text.replace(/\\\\|\\(?=u)/g, "\\\\");
  if (leader === "*") {
    text = text.replaceAll("*/", "*\\/");
    return NESTING_COMMENTS.includes(language) ? text.replaceAll("/*", "/\\*") : text;
  }
  if (language === "php") text = text.replaceAll("?>", "?\\>");
  // JavaScript and C# end a line comment at these.
  return text.replace(/[\x85\u2028\u2029]/g, (end) => `\\u${end.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
