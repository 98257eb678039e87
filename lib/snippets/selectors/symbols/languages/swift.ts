// The declarations of Swift.
import { type Language, NESTING_SLASH_COMMENTS } from "../language.ts";
import { outlined } from "../outline/mod.ts";
import {
  anyOf,
  endsByLine,
  entriesByPattern,
  ESCAPE,
  leadingTo,
  LINE_COMMENT,
  NESTING_COMMENT,
  onlyOf,
  STRING,
  withoutTypeArguments,
} from "../outline/rules.ts";

const ATTRIBUTES =
  /@[\w.]+(?:<[^<>]*>)?(?:\(\))?|(?<=\b(?:private|fileprivate|internal|package|public|unowned|nonisolated))\(\)/g;
const DECLARATIONS = [
  /^(?:\w+ )*?(?:import|if|guard|for|while|switch) /,
  /^(?:\w+ )*?extension (?<scope>[\p{L}\w.]+|\[\])/u,
  /^(?:\w+ )*?(?:func|macro|typealias|associatedtype) (?<name>[\p{L}\w`]+)/u,
  /^(?:\w+ )*?(?:(?:var|let) (?<names>.*)|case (?<fields>.*))/,
  /^(?:\w+ )*?(?<name>init|deinit|subscript)\b/,
  /^(?:\w+ )*?(?:class|struct|enum|protocol|actor) (?<type>[\p{L}\w`]+)/u,
];
const OPERATOR = [/^(?:\w+\s)*?func (?<name>[^\p{L}\w\s`(]+?)\s?(?:\(|<\w)/u];

export const language: Language = outlined({
  comments: NESTING_SLASH_COMMENTS,
  literals: [
    LINE_COMMENT,
    NESTING_COMMENT,
    { kind: "directive", open: /#(?:if|else|elseif|endif|warning|error)\b[^\n]*/ },
    { open: /#{1,9}(?:"""(?=\s*\n)|"|\/)/, close: (opening) => new RegExp([...opening].reverse().join("")) },
    { open: /"""/, close: /"""/, skip: ESCAPE, code: /\\\(/ },
    { ...STRING, code: /\\\(/ },
    { open: /\/(?<=[=(,:] ?\/)(?![\s)])(?:\\.|[^/\\\n]){1,200}\// },
  ],
  ends: endsByLine({
    isUnfinished: anyOf(
      /(?:[=,:.&]|->|\bwhere)$/,
      onlyOf(
        /@[\w.]+(?:<.*>)?(?:\(\))?/,
        /public|internal|private|fileprivate|open|package|final|static|override|mutating|nonisolated/,
      ),
    ),
    continues: /^(?:[{.:=?+*&|]|->|(?:where|throws|rethrows|else|catch)\b|async\b(?! let))/,
    starts: leadingTo(
      /(?:func|var|let|case|init|deinit|subscript|class|struct|enum|protocol|actor|extension|typealias|import)\b/,
    ),
  }),
  entriesOf(head) {
    const bare = head.replace(ATTRIBUTES, "").trim();
    const operators = entriesByPattern(bare, OPERATOR);
    return operators.length > 0 ? operators : entriesByPattern(withoutTypeArguments(bare), DECLARATIONS);
  },
});
