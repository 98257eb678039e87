// The declarations of Java.
import { type Language, SLASH_COMMENTS } from "../language.ts";
import { outlined } from "../outline/mod.ts";
import {
  BLOCK_COMMENT,
  CHARACTER,
  endsBySemicolon,
  entriesByPattern,
  ESCAPE,
  LINE_COMMENT,
  STRING,
  withoutTypeArguments,
} from "../outline/rules.ts";

const ANNOTATIONS = /@(?!interface\b)[\p{L}\w.$]+(?:\s?\(\))?/gu;
const DECLARATIONS = [
  /^(?:import |package |(?:open )?module |static ?\{)/,
  /^(?:[\w-]+ )*?(?:(?:class|@?interface|record) (?<type>[\p{L}\w$]+)|enum (?<enum>[\p{L}\w$]+)).*\{/u,
  /^(?:[^=(]* )?(?<name>[\p{L}\w$]+) ?(?:\(\)|\{\})/u,
  /^[^=,(]*?[^=,( ] (?<fields>[\p{L}\w$]+ ?(?:\[\] ?)*[=,;].*)/u,
];

export const language: Language = outlined({
  comments: SLASH_COMMENTS,
  literals: [LINE_COMMENT, BLOCK_COMMENT, { open: /"""/, close: /"""/, skip: ESCAPE }, STRING, CHARACTER],
  annotations: ANNOTATIONS,
  ends: endsBySemicolon,
  entriesOf: (head) => entriesByPattern(withoutTypeArguments(head.replace(ANNOTATIONS, " ")), DECLARATIONS),
});
