// The declarations of Kotlin.
import { type Language, NESTING_SLASH_COMMENTS } from "../language.ts";
import { outlined } from "../outline/mod.ts";
import {
  anyOf,
  CHARACTER,
  endsByLine,
  entriesByPattern,
  leadingTo,
  LINE_COMMENT,
  NESTING_COMMENT,
  onlyOf,
  STRING,
  withoutTypeArguments,
} from "../outline/rules.ts";

const ANNOTATIONS = /@(?:[\w.:]+(?:\(\))?|(?:\w+:)?\[\])/g;
const CONSTRUCTOR = leadingTo(/constructor\b/);
const DECLARATIONS = [
  // The members of a companion object are called by the name of its class.
  /^(?:\w+ )*?companion object\b(?<scope>)/,
  /^(?:\w+ )*?(?:enum class (?<enum>[\p{L}\w]+)|(?:class|interface|object) (?<type>[\p{L}\w]+|`[^`]+`))/u,
  /^(?:\w+ )*?(?<name>constructor) ?\(/,
  /^(?:\w+ )*?(?:fun|val|var|typealias) (?:[^=:{`]*?\. ?)??(?<name>[\p{L}\w]+|`[^`]+`) ?(?:[(:=;]|\b(?:by|get)\b|$)/u,
];

export const language: Language = outlined({
  comments: NESTING_SLASH_COMMENTS,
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
    isUnfinished: anyOf(
      /(?:[=,:.&|+]|->|\s[-*/]|\b(?:else|by|to|if ?\(\)))$/,
      onlyOf(
        /@(?!file:)[\w.:]*(?:<.*>)?(?:\(\)|\[\])?|context\(\)/,
        /public|internal|private|protected|open|override|inline|suspend|actual|expect/,
      ),
    ),
    continues: anyOf(
      /^(?:[{.:=]|\?[.:]|&&|\|\||(?:where|else|catch|finally|by|as)\b)/,
      // A property's getter or setter.
      leadingTo(/(?<!\b(?:fun|val|var) )[gs]et\b(?!\s*[.=])/),
    ),
    starts: leadingTo(/(?:fun|val|var|class|interface|typealias)\b|object \w/),
    // A primary constructor may stand below the name of its class.
    belongsAbove: ({ head, next }) => /\bclass [^({:]*$/.test(head) && CONSTRUCTOR.test(next),
  }),
  entriesOf: (head) =>
    entriesByPattern(withoutTypeArguments(head.replace(ANNOTATIONS, " ").replace(/^\s*context\(\)/, "")), DECLARATIONS),
});
