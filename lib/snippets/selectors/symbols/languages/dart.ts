// The declarations of Dart.
import { type Language, NESTING_SLASH_COMMENTS } from "../language.ts";
import { outlined } from "../outline/mod.ts";
import {
  endsBySemicolon,
  entriesByPattern,
  ESCAPE,
  LINE_COMMENT,
  NESTING_COMMENT,
  withoutTypeArguments,
} from "../outline/rules.ts";

const ANNOTATIONS = /@[\w.$]+(?:<[^()]*>)?(?:\(\))?/g;
const DECLARATIONS = [
  /^(?:import|export|part|library)\b(?! ?\()|^[^=({]*\boperator\b ?[^\s;,]+ ?\(/,
  /^extension on\b(?<scope>)/,
  /^(?:\w+ )*?(?:(?:class|mixin(?! class)|extension(?: type(?: const)?)?) (?<type>[\w$]+)|enum (?<enum>[\w$]+))/,
  /^[^={]*?\bget (?<name>[\w$]+) ?(?:[{;]|=>|a?sync\b)/,
  // A named constructor is `Type.name`, and the plain one is `Type.Type`.
  /^(?:[^={]*?[ .])??(?!Function\b)(?<name>[\w$]+) ?\(\) ?(?:[{;:=]|a?sync\b)/,
  /^[^=,{]*?[^=,{ ] (?<names>[\w$]+ ?[=,;].*)/,
];

export const language: Language = outlined({
  comments: NESTING_SLASH_COMMENTS,
  literals: [
    LINE_COMMENT,
    NESTING_COMMENT,
    { open: /\br(?:"""|'''|["'])/, close: (opening) => new RegExp(opening.slice(1)) },
    { open: /"""|'''/, close: (opening) => new RegExp(opening), skip: ESCAPE, code: /\$\{/ },
    { open: /["']/, close: (opening) => new RegExp(`${opening}|(?=\n)`), skip: ESCAPE, code: /\$\{/ },
  ],
  expressionSign: "=>",
  annotations: ANNOTATIONS,
  ends: endsBySemicolon,
  entriesOf: (head) => entriesByPattern(withoutTypeArguments(head.replace(ANNOTATIONS, " ")), DECLARATIONS),
});
