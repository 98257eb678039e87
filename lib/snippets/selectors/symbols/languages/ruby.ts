// The declarations of Ruby.
import { HASH_COMMENTS, type Language } from "../language.ts";
import { outlined } from "../outline/mod.ts";
import { type Blocks, entriesByPattern, ESCAPE, exactly, type Literal } from "../outline/rules.ts";

const DECLARATIONS = [
  /^(?:class ?<<|(?:if|unless|begin|case)\b|(?:included|class_methods|helpers) do\b)(?<scope>)/,
  /^(?:class|module) (?<type>[\p{L}\w:]+)/u,
  /^(?:\w+ )*?def (?:\w+\.)?(?<name>[\p{L}\w]+[?!=]?|\[\]=?|[^\s(;]+)/u,
  /^(?<type>[A-Z][\w:]*) ?= ?(?:Struct\.new|Class\.new|Module\.new|Data\.define)\b/,
  /^(?<fields>[A-Z]\w* ?=)(?![=~])/,
];

const OPENERS = ["class", "module", "def", "begin", "case", "do", "if", "unless", "while", "until", "for"];
/** What stands before a place where a value can start. Elsewhere, `if` and `while` modify the statement before them. */
const BEFORE_VALUE = /(?:^|[=(,[{;|&:<>+*-]|\s[?!]|(?<![.\w])(?:then|else|do|and|or|not))$/;
const ENDLESS_METHOD = /^ +(?:\w+\.)?(?:\w+[?!]?|[^\w\s(]+)(?:\((?:[^()]|\([^()]*\))*\) *| +)=\s/;

const BLOCKS: Blocks = {
  tokens: new RegExp(
    String.raw`[()[\]{}]|(?<![\p{L}\w@$]|(?<!\.)\.|::|def )(?:${OPENERS.join("|")}|end)(?![\p{L}\w?!]|:(?!:))`,
    "gu",
  ),
  closers: Object.fromEntries(OPENERS.map((word) => [word, "end"])),
  counts(token, { before, after, inside = "" }) {
    if (token === "def") return !ENDLESS_METHOD.test(after);
    if (token === "do") return !(/^(?:while|until|for)$/.test(inside) && /\b(?:while|until|for)\b/.test(before));
    return !/^(?:if|unless|while|until)$/.test(token) || BEFORE_VALUE.test(before.trimEnd());
  },
};

const TEXT = { skip: ESCAPE, code: /#\{/ };

/** `/` and `%` open a literal where a value starts, and as the first argument of a call without parentheses. */
function atValue(sign: string, rest = ""): RegExp {
  const afterOperator = String
    .raw`(?<=(?:^|[\n=(,[{;|&!~?:<>+*-]|\b(?:when|if|unless|elsif|and|or|not|return|then))[ \t]{0,200}${sign})`;
  const afterCall = String.raw`(?<=\w (?<!\bdef )${sign})(?![\s=])`;
  return new RegExp(`${sign}(?:${afterOperator}|${afterCall})${rest}`);
}

/** `%w[a b]` and its like, which nest when they have brackets. */
const PERCENT_LITERALS: Literal[] = [["[qwis]", { skip: ESCAPE }] as const, ["[QWIrx]?", TEXT] as const].flatMap((
  [letter, inside],
) => [
  ...["()", "[]", "{}", "<>"].map(([open, close]) => ({
    ...inside,
    open: atValue("%", letter + exactly(open)),
    nests: new RegExp(exactly(open)),
    close: new RegExp(exactly(close)),
  })),
  {
    ...inside,
    open: atValue("%", `${letter}[|!/"'~^@#$%*+:;,.?-]`),
    close: (opening: string) => new RegExp(exactly(opening.at(-1)!)),
  },
]);

export const language: Language = outlined({
  comments: HASH_COMMENTS,
  literals: [
    { kind: "comment", open: /#[^\n]*/ },
    { kind: "comment", open: /(?<![^\n])=begin\b/, close: /\n=end\b[^\n]*/ },
    { kind: "comment", open: /(?<![^\n])__END__\n[^]*/ },
    // Special variables, symbols and characters may be quotes or brackets.
    {
      open:
        /\$[^\w\s{]|:(?<![\w:"')\]]:)(?:[a-z_]\w*[?!]?|\[\]=?|[-+*/%<>=!~&|^`]{1,3})|\?(?<=[\s(,[]\?)\\?[^\s\w](?!\w)/,
    },
    {
      kind: "heredoc",
      open: /<<(?:[~-]\w+|[A-Z_]\w*(?<![\w)\]]<<\w+)|[~-]?(?:"[^"\n]{1,80}"|'[^'\n]{1,80}'|`\w+`))/,
      close: (opening) => new RegExp(`\n[ \t]*${exactly(opening.replace(/^<<[~-]?["'`]?|["'`]$/g, ""))}(?=\n)`),
    },
    { ...TEXT, open: /"/, close: /"/ },
    { ...TEXT, open: /`(?<!def `|\.`)/, close: /`/ },
    { open: /'/, close: /'/, skip: ESCAPE },
    { ...TEXT, open: atValue("/"), close: /\// },
    ...PERCENT_LITERALS,
  ],
  blocks: BLOCKS,
  expressionSign: "=",
  ends({ head, next, gap }) {
    if (gap === "same line") return head.endsWith(";");
    return !/(?:[,.\\]|\s(?:[-+*=?:]|<<|&&|\|\||and|or))$(?<!^def \S+)/.test(head) && !/^&?\.(?!\.)/.test(next);
  },
  entriesOf: (head) => entriesByPattern(head, DECLARATIONS),
});
