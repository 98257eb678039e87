// The declarations of Scala, with braces or with indentation.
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
} from "../outline/rules.ts";

const ANNOTATIONS = /@[\w.]+(?:\[\])?(?:\(\))*|(?<=\b(?:private|protected) ?)\[\]/g;
const DECLARATIONS = [
  /^package object (?<scope>[\p{L}\w]+)/u,
  /^package [\p{L}\w.]+ ?\{(?<scope>)/u,
  /^(?:\w+ )*?(?:class|trait|object|enum) (?<type>[\p{L}\w$]+|`[^`]+`|[^\s([{]+)/u,
  /^(?:\w+ )*?(?:val|var) [\p{L}\w.]+ ?(?:\(|::)/u,
  /^(?:\w+ )*?(?:def|val|var|type) (?<name>`[^`]+`|[\p{L}\w$]*_[-+*/=<>!?&|^~%]+|[\p{L}\w$]+|[^\p{L}\w\s([]+)/u,
  /^(?:\w+ )*?given (?<name>[\p{L}\w]+) ?(?:\[\]|\(\))*:/u,
];

/** What may stand before the first member of a body, as `self =>` does. */
const SELF_TYPE = /^\w+(?: ?:[^=]*)? ?=>$/;

const endsLine = endsByLine({
  isUnfinished: anyOf(
    /(?:[=,.]|=>|\s[-+*&|]+|\b(?:else|extends|with|yield|if ?\(\)))$/,
    onlyOf(/@[\w.]+(?:\[\])?(?:\(\))*/, /(?:private|protected)(?:\[\])?|final|override|implicit|sealed|inline/),
  ),
  continues: anyOf(
    /^(?:[{.:=]|(?:extends|with|derives|else|catch|finally|yield|match)\b)/,
    /^end \S+ *(?:\n|$)/,
    /^\((?:implicit|using)\b/,
  ),
  starts: leadingTo(/(?:def|val|var|type|class|trait|object)\s/),
  // What is indented below `=` or `:` is a body, whatever it declares.
  belongsAbove: ({ head, isDeeper }) => isDeeper && /(?:[=:>]|\b(?:with|match))(?:\n|$)|=.*\n/s.test(head),
});

export const language: Language = outlined({
  comments: NESTING_SLASH_COMMENTS,
  literals: [
    LINE_COMMENT,
    NESTING_COMMENT,
    { kind: "name", open: /`[^`\n]{1,300}`/ },
    { open: /(?<=\w)"""/, close: /"{3,}/, skip: /\$\$/, code: /\$\{/ },
    { open: /"""/, close: /"{3,}/ },
    { ...STRING, open: /(?<=\w)"/, skip: /\\.|\$[$"]/, code: /\$\{/ },
    STRING,
    CHARACTER,
  ],
  expressionSign: "=",
  hasIndentedBodies: true,
  ends(pause) {
    if (pause.gap === "same line") return endsLine(pause) && !/[=:]\n/.test(pause.head);
    return SELF_TYPE.test(pause.head) || endsLine(pause);
  },
  entriesOf: (head) => entriesByPattern(head.replace(ANNOTATIONS, "").replace(/\s+/g, " ").trim(), DECLARATIONS),
});
