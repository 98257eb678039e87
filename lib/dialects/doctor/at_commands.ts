// Doxygen commands such as `@param`, each of which starts a paragraph, and their spelling in Swift.
import { maskCode } from "./inline.ts";

/** A command that starts a paragraph. It is a word of its own, and a parameter's name is part of it. */
const COMMAND = /(?<!\S)@(?:(brief|description|details|version|returns?)|param(?:eter)? +\w\S*)(?!\S) */g;
const LEADING_COMMAND = new RegExp(`^ *${COMMAND.source}`);

export function startsWithCommand(line: string): boolean {
  return LEADING_COMMAND.test(line);
}

/** A paragraph's text, after the written form of its command if it has one. */
export interface Passage {
  label: string;
  text: string;
}

/** Cuts a paragraph before each command outside its code spans. */
export function splitAtCommands(paragraph: string, isSwift: boolean): Passage[] {
  const passages: Passage[] = [];
  let label = "";
  let at = 0;
  const endPassage = (end: number): void => {
    const text = paragraph.slice(at, end).trimEnd();
    if (label !== "" || text !== "") passages.push({ label, text: label === "" ? text.trimStart() : text });
  };
  for (const match of maskCode(paragraph).matchAll(COMMAND)) {
    endPassage(match.index);
    at = match.index + match[0].length;
    const [, name] = paragraph.slice(match.index, at).split(/ +/);
    label = (isSwift ? swiftLabel : doxygenLabel)(match[1], name);
  }
  endPassage(paragraph.length);
  return passages;
}

/** `command` is undefined for a parameter. */
function doxygenLabel(command: string | undefined, name: string): string {
  return command ? `@${command.replace("returns", "return")} ` : `@param ${name} `;
}

function swiftLabel(command: string | undefined, name: string): string {
  if (!command) return `- Parameter ${name.replace(/:$/, "")}: `;
  return command === "version" ? "- Version: " : command.startsWith("return") ? "- Returns: " : "";
}
