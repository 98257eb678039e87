// The declarations of C and C++. Macros are not expanded, so a name in capitals is taken for one where that fits.
import { type Language, SLASH_COMMENTS } from "../language.ts";
import { outlined } from "../outline/mod.ts";
import {
  anyOf,
  BLOCK_COMMENT,
  CHARACTER,
  entriesByPattern,
  type Entry,
  exactly,
  partsOf,
  type Pause,
  STRING,
  withoutTypeArguments,
} from "../outline/rules.ts";

/** Parentheses that hold a declaration's name: `(*callback)(int)`, `(max)(int)` and `TEST(Suite, Name) {`. */
const NAMING_PARENTHESES = anyOf(
  /\(\s?(?:[\w:]+\s?)?(?:[*&^]\s?(?:const\s)?){1,3}\w+\s?(?:\[\w*\]|\([^()]{0,200}\))?\)(?=\s*[([])/,
  /\((?![A-Z_]+\))\w+\)(?=\s*\()/,
  /\((?<=(?:TEST|BENCHMARK)[A-Z_]{0,20} ?\()\w+(?:,\s*\w+)?\)(?=\s*\{)/,
);

export const language: Language = outlined({
  comments: SLASH_COMMENTS,
  literals: [
    { kind: "comment", open: /\/\//, close: /(?=\n)/, skip: /\\\n/ },
    BLOCK_COMMENT,
    {
      kind: "directive",
      open: /#/,
      close: /(?=\n)/,
      skip: /\\[^]|\/\/[^\n\\]*|\/\*[^]*?(?:\*\/|$)|"(?:\\.|[^"\\\n]){0,200}"/,
    },
    {
      open: /\b(?:u8|[uUL])?R"[^\s()\\]{0,16}\(/,
      close: (opening) => new RegExp(exactly(`)${opening.slice(opening.indexOf('"') + 1, -1)}"`)),
    },
    STRING,
    // A quote inside a number separates its digits.
    { open: new RegExp(`(?='.)(?<!\\b\\d\\w{0,20})${CHARACTER.open.source}`) },
  ],
  keptBrackets: new RegExp(NAMING_PARENTHESES, "y"),
  ends,
  entriesOf,
});

const ACCESS_LABEL = /(?:^|\n)(?:(?:public|protected|private)(?: \w+)?|signals|Q_SIGNALS) ?:$/;
/** A macro that is a part of the declaration below it, and one that is not. */
const LEADING_MACRO = /API|EXPORT|INLINE|EXTERN|PUBLIC|STATIC|CONSTEXPR|NODISCARD|DEPRECATED|NORETURN|ATTR/;
const LONE_MACRO = /BEGIN|END|PUSH|POP|PRAGMA|WARNING|DECLARE|DISALLOW|^Q_/;
const HAS_RECORD = /\b(?:struct|class|union|enum)\b(?:[^()]|(?:[A-Z_]{2}|alignas|decltype) ?\(\)\s)*\{\}$/;

function ends(pause: Pause): boolean {
  const { head, next, gap } = pause;
  if (head.endsWith(":")) return ACCESS_LABEL.test(head);
  // An old-style definition declares its parameters between its parentheses and its body.
  if (head.endsWith(";")) return !(/\(\)\s?\w/.test(head) && /^(?:[^;{}()]+;)*\s*\{/.test(next));
  if (!/^(?:[\p{L}_~]|\[\[|::)/u.test(next)) return false;
  if (!head.endsWith("}")) return gap !== "same line" && endsMacro(pause);
  if (/^catch\b/.test(next) || /\brequires ?(?:\(\) ?)?\{\}$/.test(head)) return false;
  return !HAS_RECORD.test(withoutTypeArguments(head)) || (gap !== "same line" && !/^\w+\s*[;,=[]/.test(next));
}

/** Whether the head is a macro that stands for whole statements, and so has no semicolon. */
function endsMacro({ head, next, gap, isDeeper }: Pause): boolean {
  if (!/^(?:(?:[A-Z_][A-Z\d_]+|\w+ ?\(\))(?:\s|$))+$/.test(head)) return false;
  if (/^(?:const\s*[;{]|noexcept|override|try|requires)\b/.test(next)) return false;
  if (gap === "blank line" || LONE_MACRO.test(head)) return true;
  const isReturnType = /^[\w:]+\s*\(/.test(next) && !/^[A-Z\d_]+\s*\(/.test(next);
  return !(isReturnType || LEADING_MACRO.test(head) || /^(?:__attribute|__declspec|alignas)/.test(head) ||
    (isDeeper && head.endsWith(")")));
}

/** What says nothing about a declaration's name. */
const NOISE = new RegExp(
  anyOf(
    /\b(?:__attribute__|__attribute|__declspec|alignas|_Alignas|noexcept|throw|explicit|requires|__asm__|asm) ?\(\)/,
    // An attribute, and not an array.
    /(?<![\w\])] ?)\[\]/,
    /\b(?:template|typename|static|inline|const|volatile|constexpr|mutable|virtual|explicit|final)\b/,
  ),
  "g",
);
const OPERATOR = /\boperator\b\s?(\(\)|[^(]+?)\s?(?=\(\))/;
const SIMPLE_DECLARATIONS = [
  /^(?:\w+ )*?namespace(?: (?<scope>[\p{L}\w: ]+?))? ?\{/u,
  /^(?:\w+ )*?(?:using|concept) (?<name>[\p{L}\w]+) ?=/u,
];
const RECORD = new RegExp(
  [
    /^(?:[\w()]+ )*?(?<kind>struct|class|union|enum)\b(?: class\b| struct\b)?/,
    // Its name, among macros.
    /(?<names>(?: ?(?:::|[\p{L}\w]+\b|(?<=[A-Z_]{2} ?)\(\)(?= \w)))*)/u,
    // Its base classes, and its body with the names after that.
    / ?(?::[^{]*)?(?:\{\}(?<rest>.*)|;)$/,
  ].map(({ source }) => source).join(""),
  "u",
);
const TEST = /^([A-Z_]+) ?\(([\w, ]+)\)\s?\{\};?$/;
const MACRO = /^[A-Z_][A-Z\d_]+$/;
const BUILT_IN_TYPE = /^(?:void|char|short|int|long|float|double|signed|unsigned|bool|auto)$/;

function entriesOf(head: string): Entry[] {
  if (/^(?:extern )?template (?!<)/.test(head)) return [];
  const test = TEST.exec(head);
  if (test) return [{ name: [test[1]] }, { name: test[2].split(",").map((part) => part.trim()), isSecondary: true }];
  const operator = OPERATOR.exec(head)?.[1].replace(/\s/g, "");
  const bare = withoutTypeArguments(head.replace(OPERATOR, "operator").replace(/\btemplate\s</g, "template<"))
    .replace(NOISE, " ").replace(/\b(?:decltype|typeof) ?\(\)/g, "auto").replace(/ +/g, " ").replace(
      /(?: (?=:: ))?:: ?/g,
      "::",
    )
    .trim();
  if (/^(?:\w+ )*?(?:extern ?""|namespace) ?\{/.test(bare)) return [{ name: [], members: "statements" }];
  if (/^(?:\w+ )*?(?:namespace|using|concept|friend|static_assert|return)\b/.test(bare)) {
    return entriesByPattern(bare, SIMPLE_DECLARATIONS);
  }
  const isTypedef = /^(?:\w+ )*?typedef\b/.test(bare);
  const record = RECORD.exec(bare)?.groups;
  if (record && (record.rest !== undefined || !record.names.trim().includes(" "))) {
    return recordEntries(record, isTypedef);
  }
  const call = isTypedef ? undefined : functionName(bare);
  if (call === undefined) {
    const isSecondary = isTypedef || /^extern\b/.test(bare);
    return variableNames(bare.replace(/^(?:\w+ )*?(?:typedef|extern)\b/, "")).map((name) => ({ name, isSecondary }));
  }
  const name = partsOf(call).map((part) => (part === "operator" ? part + operator : part));
  return [{ name, isSecondary: !/\{\}(?: ?;)?$|= ?(?:default|delete) ?;$/.test(bare) }];
}

/** A struct, class, union or enum, and the names after its body. */
function recordEntries({ kind, names, rest }: Record<string, string | undefined>, isTypedef: boolean): Entry[] {
  const members = kind === "enum" ? "constants" : "statements";
  const words = names!.trim().split(" ");
  const own = words.findLast((word) => !MACRO.test(word)) ?? words.at(-1)!;
  return [
    { name: partsOf(own), isSecondary: rest === undefined, members },
    ...variableNames(`type ${rest ?? ""}`).map((name): Entry => ({ name, members: isTypedef ? members : undefined })),
  ];
}

/** The name before the parameters, which other parentheses, those of macros, may precede and follow. */
function functionName(bare: string): string | undefined {
  const signature = bare.replace(/\((\w+)\)(?= ?\()/, " $1").split(/=|\{|->|(?<=\) ?):(?!:)/)[0];
  const pointer = /\([^()]*[*&^] ?(\w+) ?(\(|\[|\))/.exec(signature);
  if (pointer) return pointer[2] === "(" ? pointer[1] : undefined;
  const calls = [...signature.matchAll(/(?<![\p{L}\w:~])([\p{L}\w:~]+) ?\(\)/gu)];
  const call = calls.find(([, name]) => !MACRO.test(name) && !name.startsWith("__")) ??
    calls.find(({ index }) => index > 0) ?? calls[0];
  if (!call || !MACRO.test(call[1]) || bare.includes("{")) return call?.[1];
  // `int count GUARDED_BY(lock);` is a variable, and `CHECK(a);` is nothing.
  const before = signature.slice(0, call.index).match(/[\p{L}\w:]+/gu) ?? [];
  return before.length === 1 || BUILT_IN_TYPE.test(before.at(-1) ?? "") ? call[1] : undefined;
}

/** The names in `type a = 1, *b, (*c)();`. */
function variableNames(bare: string): string[][] {
  if (!bare.endsWith(";")) return [];
  return bare.split(",").flatMap((declarator, index) => {
    const words = declarator.split(/[={[;]|(?<!:):(?!:)/)[0].match(/[\p{L}\w:]+/gu) ?? [];
    const names = words.slice(index === 0 ? 1 : 0);
    const name = names.findLast((word) => !MACRO.test(word) && !BUILT_IN_TYPE.test(word));
    const last = names.at(-1);
    // Capitals after a name are a macro only when they have arguments. Otherwise that name is the type.
    const chosen = name && last && declarator.includes(`${last}()`) ? name : last;
    return chosen === undefined || BUILT_IN_TYPE.test(chosen) ? [] : [partsOf(chosen)];
  });
}
