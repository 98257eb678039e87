// The declarations of Kotlin.
import { type Language, SLASH_COMMENTS } from "../language.ts";
import { outlined } from "../outline/mod.ts";
import {
  CHARACTER,
  endsByLine,
  entriesByPattern,
  LINE_COMMENT,
  NESTING_COMMENT,
  STRING,
  withoutTypeArguments,
} from "../outline/rules.ts";

const ANNOTATIONS = /@(?:[\w.:]+(?:\(\))?|(?:\w+:)?\[\])/g;
const DECLARATIONS = [
  // The members of a companion object are called by the name of its class.
  /^(?:\w+ )*?companion object\b(?<scope>)/,
  /^(?:\w+ )*?(?:enum class (?<enum>[\p{L}\w]+)|(?:class|interface|object) (?<type>[\p{L}\w]+|`[^`]+`))/u,
  /^(?:\w+ )*?(?<name>constructor) ?\(/,
  /^(?:\w+ )*?(?:fun|val|var|typealias) (?:[^=:{`]*?\. ?)??(?<name>[\p{L}\w]+|`[^`]+`) ?(?:[(:=;]|\b(?:by|get)\b|$)/u,
];

export const language: Language = outlined({
  comments: SLASH_COMMENTS,
  literals: [
    LINE_COMMENT,
    NESTING_COMMENT,
    { kind: "name", open: /`[^`\n]{1,300}`/ },
    { open: /\$\$"""/, close: /"{3,}/ },
    { open: /"""/, close: /"{3,}/, code: /\$\{/ },
    { ...STRING, code: /\$\{/ },
    CHARACTER,
  ],
  expressionSign: "=",
  annotations: ANNOTATIONS,
  ends: endsByLine({
    isUnfinished:
      /(?:[=,:.(&|+]|->|\s[-*/]|\b(?:else|by|to))$|^(?:(?:@(?!file:)[\w.:]*(?:<.*>)?(?:\(\)|\[\])?|context\(\)|public|internal|private|protected|open|override|inline|suspend|actual|expect)(?:\s|$))+$|\bif ?\(\)$/,
    continues:
      /^(?:[{.:=]|\?[.:]|&&|\|\||(?:where|else|catch|finally|by|as)\b|(?:@[\w.:]+(?:\([^()]*\))?\s+|[a-z]+ )*(?:[gs]et\b(?!\s*[.=]))(?<!\b(?:fun|val|var) [gs]et))/,
    starts: /^(?:@[\w.:]+(?:\([^()]*\))?\s+|[a-z]+ )*(?:fun|val|var|class|interface|typealias|object \w)/,
    belongsAbove: ({ head, next }) =>
      /\bclass [^({:]*$/.test(head) &&
      /^(?:@[\w.:]+(?:\((?:[^()]|\([^()]*\))*\))?\s+|[a-z]+\s+)*constructor\b/.test(next),
  }),
  entriesOf: (head) =>
    entriesByPattern(withoutTypeArguments(head.replace(ANNOTATIONS, " ").replace(/^\s*context\(\)/, "")), DECLARATIONS),
});
