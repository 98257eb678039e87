// The functions of sh and Bash.
import { HASH_COMMENTS, type Language } from "../language.ts";
import { outlined } from "../outline/mod.ts";
import { type Blocks, entriesByPattern, ESCAPE, exactly } from "../outline/rules.ts";

const DECLARATIONS = [
  /^(?:then |else |.*(?:&&|\|\|)\s)?(?:function |(?=[^\s(]+ ?\(\)))(?<name>[^\s()="]+)(?: ?\(\))?\s?(?:\{\}|\(\))/s,
  /(?:^case\b|(?:^|[&|]\s)\{\}$)(?<scope>)/,
];

/** What stands before a command's first word. Only there are `}`, `case` and `esac` keywords. */
const BEFORE_COMMAND = /(?:^|[;&|(){}!]|\]\]|(?:^|[\s;])(?:then|do|else|if|elif|while|until|time|fi|done|esac))$/;

const BLOCKS: Blocks = {
  tokens: /[()]|(?<![^\s;&|()])(?:\{(?=[\s(])|(?:\}|case|esac)(?![^\s;&|)<>]))/g,
  closers: { case: "esac" },
  counts(token, { before, after, inside }) {
    // A pattern of `case` ends in a parenthesis that nothing opened.
    if (token === "(" || token === ")") return token === "(" || inside !== "case";
    if (token === "case" && !/^\s+\S.*\sin\b/s.test(after)) return false;
    return BEFORE_COMMAND.test(before.trimEnd()) || (token === "{" && /\b(?:function|coproc) +\S+ +$/.test(before));
  },
};

export const language: Language = outlined({
  comments: HASH_COMMENTS,
  literals: [
    { kind: "comment", open: /#(?<![^\s;&(]#)[^\n]*/ },
    { open: /\\[^\n]|\$[#$]|<<</ },
    {
      kind: "heredoc",
      // Inside `(( ))`, the sign is a shift.
      open: /<<(?<!\(\([^)\n]{0,80})-?[ \t]{0,9}(?:\\?[A-Za-z_!][\w.!-]*|"[^"\n]{1,80}"|'[^'\n]{1,80}')/,
      close: (opening) =>
        new RegExp(`\n${opening[2] === "-" ? "\t*" : ""}${exactly(opening.replace(/^<<-?\s*|["'\\]/g, ""))}(?=\\)?\n)`),
    },
    { open: /\$'/, close: /'/, skip: ESCAPE },
    { open: /'/, close: /'/ },
    { open: /"/, close: /"/, skip: /\\[^]|\$\$|`[^`]*`|\$\{(?:\\.|"[^"$]{0,200}"|[^{}"$\\]){0,200}\}/, code: /\$\(/ },
    { open: /`/, close: /`/, skip: ESCAPE },
    { open: /\$\{/, close: /\}/, nests: /\$\{/, skip: /\\[^]|'[^'\n]{0,200}'|"[^"\n]{0,200}"/, code: /\$\(/ },
  ],
  blocks: BLOCKS,
  opensBody: /\(\)\s?\($/,
  ends({ head, gap }) {
    if (gap === "same line") return head.endsWith(";");
    // A command that is chained to a function's definition is no part of it.
    if (/(?:\)|^function \S+)\s?\{\}/.test(head)) return true;
    return !/(?:\\|&&|\|)$|^function [^\s(]+(?: ?\(\))?$|^[^\s(=]+ ?\(\)$/.test(head);
  },
  entriesOf: (head) => entriesByPattern(head, DECLARATIONS),
});
