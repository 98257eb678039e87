// Any file that no other type names. A pin stands in a comment, and its body is Markdown behind that comment's sign.
import { HIDDEN_COMMENTS, SOURCE_COMMENTS } from "../comments.ts";
import { markdownRenderer } from "../markdown/renderer.ts";
import type { TypeDefinition } from "../type.ts";
import { CommentFenceContext } from "./context.ts";
import { commentFrame } from "./frame.ts";

/** The languages whose comments do not start with `//`, by how a comment is spelled. */
const LANGUAGES_BY_COMMENT: Record<string, string> = {
  "# …": "python ruby perl r julia elixir nim sh bash zsh fish powershell graphql yaml toml properties hcl nix cmake " +
    "makefile dockerfile text",
  "-- …": "sql lua haskell",
  "; …": "clojure lisp scheme ini",
  "% …": "erlang",
  "/* … */": "css",
};

export function sourceType(language: string): TypeDefinition {
  const spelling = Object.entries(LANGUAGES_BY_COMMENT).find(([, names]) => names.split(" ").includes(language))?.[0];
  return {
    names: [language],
    isProgram: true,
    comments: [...SOURCE_COMMENTS, ...HIDDEN_COMMENTS],
    comment: (words) => (spelling ?? "// …").replace("…", () => words),
    newContext: () => new CommentFenceContext(),
    renderer: markdownRenderer,
    frames: (setting) => [commentFrame(setting)],
  };
}
