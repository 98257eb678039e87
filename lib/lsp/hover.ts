// Shows a pin's snippet, and the help of the option under the cursor.
import type { Hover } from "npm:vscode-languageserver@11";
import type { Snippet } from "../document/resolve/snippet.ts";
import { OPTION_ENTRIES } from "../snippets/selectors/table.ts";
import { joinLines, splitLines } from "../text/lines.ts";
import type { Span } from "./files.ts";
import { type FileRequest, pinAt, snippetOf, spanOfPin, wordAt } from "./request.ts";

const MAX_LINES = 200;
const MAX_LINE_LENGTH = 1000;

export async function hover(request: FileRequest, cursor: Span): Promise<Hover | null> {
  const { files, snapshot, source } = request;
  const use = await pinAt(request, cursor);
  if (!use) return null;
  const key = wordAt(use.site, cursor)?.key;
  const help = OPTION_ENTRIES.find(([other]) => other === key)?.[1].help;
  const snippet = await snippetOf(snapshot, use);
  const parts = [
    ...help ? [`\`${key}=\`: ${help}`] : [],
    ...snippet ? [describe(snippet, snapshot.project.guard.nameOf(snippet.path))] : [],
  ];
  if (parts.length === 0) return null;
  const range = files.rangeOf(source.path, spanOfPin(use.site));
  return { contents: { kind: "markdown", value: parts.join("\n\n") }, range };
}

function describe({ text, language, firstLine, lastLine, isWhole }: Snippet, file: string): string {
  const lines = splitLines(text);
  const shown = joinLines(lines.slice(0, MAX_LINES).map((line) => line.slice(0, MAX_LINE_LENGTH)));
  // All text from files stands in code, so that no link or image in it is followed.
  const fence = backticksAround(shown, 3);
  const ticks = backticksAround(file, 1);
  const extent = isWhole ? "" : lastLine > firstLine ? `, lines ${firstLine}-${lastLine}` : `, line ${firstLine}`;
  const rest = lines.length > MAX_LINES ? `\n\nand ${lines.length - MAX_LINES} more lines` : "";
  const name = file.includes("`") ? ` ${file} ` : file;
  return `${ticks}${name.replace(/[\r\n]/g, " ")}${ticks}${extent}\n\n${fence}${language}\n${shown}${fence}${rest}`;
}

function backticksAround(text: string, least: number): string {
  return "`".repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));
}
