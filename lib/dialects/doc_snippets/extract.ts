// Collecting the snippets that stand between start and end tokens.
import { DocsnipError, quote } from "../../diagnostics/mod.ts";
import { lineCounter } from "../../text/lines.ts";
import { escapeRegex, loadTimeLimit } from "../../text/patterns.ts";
import { attempt, type Files } from "../kit/documents.ts";
import { search } from "./search.ts";
import type { Settings, Token } from "./settings.ts";

const NAME = "{SNIPPET_NAME}";

interface Found {
  name: string;
  text: string;
  offset: number;
}

/** Every snippet by name. Undefined when a name is defined twice, which is reported. */
export async function extract(
  { extract, startTokens, endTokens }: Pick<Settings, "extract" | "startTokens" | "endTokens">,
  run: Files,
): Promise<Map<string, string> | undefined> {
  const { files, report } = run;
  const starts = anyOf(startTokens, startPattern);
  const ends = anyOf(endTokens, ({ pattern }) => escapeRegex(pattern));
  const withinTime = await loadTimeLimit();
  const snippets = new Map<string, string>();
  const places = new Map<string, string>();
  let hasClash = false;
  const paths = new Map((await search(extract, files)).map(({ path }) => [files.realPath(path), path]));
  for (const path of paths.values()) {
    attempt(path, run, () => {
      if (files.isBinary(path)) return;
      const source = files.source(path);
      const lineAt = lineCounter(source.text);
      for (const { name, text, offset } of withinTime("the tokens", () => [...snippetsIn(source.text, starts, ends)])) {
        const place = { file: source.name, line: lineAt(offset) };
        if (places.has(name)) {
          report({
            severity: "error",
            code: "bad-marker",
            ...place,
            message: `${quote(name)} is already defined at ${places.get(name)}`,
          });
          hasClash = true;
        } else {
          snippets.set(name, text);
          places.set(name, `${place.file}:${place.line}`);
        }
      }
    });
  }
  return hasClash ? undefined : snippets;
}

/** A pattern for all the tokens. Inline ones are tried first, because a regular one may be a part of one. */
function anyOf(tokens: readonly Token[], patternOf: (token: Token) => string): RegExp {
  if (tokens.some(({ pattern }) => pattern === "")) {
    throw new DocsnipError("a token cannot be empty", { code: "bad-config" });
  }
  const [inline, regular] = [true, false].map((isInline) =>
    tokens.filter(({ inline }) => !!inline === isInline).sort((a, b) => b.pattern.length - a.pattern.length)
      .map(patternOf).join("|") || "(?!)"
  );
  return new RegExp(`(?<inline>${inline})|${regular}`, "g");
}

function startPattern({ pattern, inline }: Token): string {
  if (!inline) return String.raw`${escapeRegex(pattern)}(\S+)`;
  const at = pattern.indexOf(NAME);
  if (at < 0) throw new DocsnipError(`the inline start token ${quote(pattern)} has no ${NAME}`, { code: "bad-config" });
  const [before, after] = [pattern.slice(0, at), pattern.slice(at + NAME.length)].map(escapeRegex);
  // The bound keeps the search linear in a long line without blanks.
  return before + (after === "" ? String.raw`(\S+)` : String.raw`(\S{1,1000}?)`) + after;
}

function* snippetsIn(text: string, starts: RegExp, ends: RegExp): Generator<Found> {
  starts.lastIndex = 0;
  for (let start; (start = starts.exec(text));) {
    const isInline = start.groups!.inline !== undefined;
    const first = isInline ? starts.lastIndex : text.indexOf("\n", starts.lastIndex) + 1;
    const last = findEnd(text, { first, isInline }, ends);
    if (last === undefined) return;
    const name = start.slice(2).find((group) => group !== undefined)!;
    yield { name: name.normalize(), text: text.slice(first, last), offset: start.index };
    starts.lastIndex = ends.lastIndex;
  }
}

function findEnd(
  text: string,
  { first, isInline }: { first: number; isInline: boolean },
  ends: RegExp,
): number | undefined {
  ends.lastIndex = first;
  for (let end, searched = first; (end = ends.exec(text)); searched = ends.lastIndex) {
    if (end.groups!.inline !== undefined) return end.index;
    const passed = text.slice(searched, end.index);
    if (passed.includes("\n")) return searched + passed.lastIndexOf("\n");
    // On the snippet's first line a regular end is text, unless it plainly is the end line of an empty snippet.
    if (!isInline && searched === first && !/\w/.test(passed + text.charAt(ends.lastIndex))) return first;
  }
}
