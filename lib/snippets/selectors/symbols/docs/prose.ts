// Takes the signs off comments and docstrings.
import { dedent } from "../../../../text/indent.ts";
import { joinLines, splitLines, trimBlankLines } from "../../../../text/lines.ts";
import { signOf } from "./comments.ts";

/** A comment line that speaks to a tool. */
const FOR_A_TOOL = new RegExp(
  "^ ?(?:go:[a-z]|\\+build |nolint\\b|NOLINT|eslint-|(?:deno-lint|deno-fmt|prettier|biome)-ignore|@ts-|<reference |" +
    "(?:rubocop|swiftlint|pylint|ruff|mypy|fmt|phpcs|frozen_string_literal|typed|vim|ignore|ignore_for_file|MARK):|" +
    "shellcheck |swift-tools-version|noqa\\b|(?:en)?coding[:=]|-\\*- |SPDX-|:nodoc:)",
);
/** A line that is only drawn, at the top or the bottom of a comment. */
const BORDER = /^(?:[#/*]*|[-=]{20,})$/;

export function proseOfLineComments(lines: readonly string[]): string[] {
  const bare = lines.map((line) => line.trimStart().slice(signOf(line.trimStart()).length));
  // Some authors double the sign on every line. Otherwise a second `#` starts a heading.
  const isDoubled = lines.every((line) => line.trimStart().startsWith("##"));
  return tidy(
    bare.map((line) => line.slice(isDoubled ? 1 : 0).replace(/^ /, "")).filter((line) => !FOR_A_TOOL.test(line)),
  );
}

export function proseOfBlockComment(lines: readonly string[]): string[] {
  const inside = lines.join("\n").trim().slice(2, -2).replace(/^[*!]+/, "");
  const [first, ...rest] = inside.replace(/(?<=\s)\*+$/, "").trimEnd().split("\n");
  const hasStars = rest.every((line) => /^\s*(?:\*|$)/.test(line));
  return withFirstLine(
    FOR_A_TOOL.test(first) ? "" : first,
    hasStars ? rest.map((line) => line.replace(/^\s*\* ?/, "")) : rest,
  );
}

/** `literal` is a Python string with its quotes. */
export function proseOfDocstring(literal: string): string[] {
  const [opening, prefix, quote] = /^(\w*)("""|'''|["'])/.exec(literal)!;
  const inside = literal.slice(opening.length, -quote.length);
  const [first, ...rest] = (/r/i.test(prefix) ? inside : inside.replace(/\\(?:\n|([\\"']))/g, "$1")).trimEnd().split(
    "\n",
  );
  return withFirstLine(first, rest);
}

/** The line that has the opening sign says nothing about the indentation of the others. */
function withFirstLine(first: string, rest: string[]): string[] {
  return tidy([first.trim(), ...splitLines(dedent(joinLines(rest)))]);
}

function tidy(lines: readonly string[]): string[] {
  const kept = trimBlankLines(lines, (line) => BORDER.test(line.trim()));
  return splitLines(dedent(joinLines(kept))).map((line) => (line.trim() === "" ? "" : line));
}
