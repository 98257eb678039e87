// Completes a half-typed pin: its path, its snippet's name, its options and their values.
import { type CompletionItem, CompletionItemKind } from "npm:vscode-languageserver@11";
import { unlessRefused } from "../diagnostics/mod.ts";
import { resolvePinPath } from "../document/resolve/locator.ts";
import { spellValue } from "../document/syntax/words.ts";
import { walk, type WalkEntry } from "../project/walk.ts";
import { isUrl } from "../snippets/reader.ts";
import type { Option } from "../snippets/selectors/option.ts";
import { OPTION_ENTRIES, OPTIONS } from "../snippets/selectors/table.ts";
import type { Span } from "./files.ts";
import { type HalfTypedPin, halfTypedPinAt } from "./half_typed_pin.ts";
import { type FileRequest, unlessFaulty } from "./request.ts";

export const TRIGGER_CHARACTERS = ['"', "/", "=", " "];

const MAX_GLOB_FILES = 200;

interface Proposal extends Pick<CompletionItem, "label" | "kind" | "detail"> {
  newText: string;
  /** Where it starts in the line, if not where the word does. */
  start?: number;
}

export async function completions(request: FileRequest, { line, start: cursor }: Span): Promise<CompletionItem[]> {
  const { files, source } = request;
  const pin = halfTypedPinAt(source.line(line - 1), cursor);
  if (!pin) return [];
  const proposals = await proposalsFor(request, pin);
  return proposals.map(({ newText, start = pin.start, ...item }, index) => ({
    ...item,
    sortText: String(index).padStart(6, "0"),
    textEdit: { range: files.rangeOf(source.path, { line, start, end: pin.end }), newText },
  }));
}

async function proposalsFor(request: FileRequest, pin: HalfTypedPin): Promise<Proposal[]> {
  const { before, key, isQuoted } = pin;
  if (before.length === 0) return key === undefined ? await paths(request, pin) : [];
  if (key === "template") return await paths(request, pin);
  if (key !== undefined) {
    const option = OPTION_ENTRIES.find(([other]) => other === key)?.[1];
    const spell = (value: string): string => (isQuoted ? inString(value, pin) : spellValue(value));
    return option ? await values(request, pin, option, spell) : [];
  }
  const mayBeName = before.length === 1;
  const names = mayBeName ? await values(request, pin, OPTIONS.name, (name) => inString(name, pin)) : [];
  return isQuoted ? names : [...names, ...options(pin)];
}

/** The files and folders in the folder that has been typed so far, as a walk would find them. */
async function paths({ snapshot, source }: FileRequest, pin: HalfTypedPin): Promise<Proposal[]> {
  const folder = pin.typed.slice(0, pin.typed.lastIndexOf("/") + 1);
  if (isUrl(folder)) return [];
  const names = await unlessFaulty(() => {
    const path = resolvePinPath(folder || ".", snapshot.resolver.documentOrigin(source.path));
    const folders: WalkEntry[] = [];
    const files = walk(snapshot.project.guard, path, { gitignore: true, enters: (entry) => !folders.push(entry) });
    return [...folders.map(({ relative }) => `${relative}/`), ...files.map(({ relative }) => relative)];
  });
  return (names ?? []).map((name) => {
    const isFolder = name.endsWith("/");
    const proposal = { label: name, kind: isFolder ? CompletionItemKind.Folder : CompletionItemKind.File };
    // A folder leaves the string open, for the rest of the path.
    const quotes = { isQuoted: pin.isQuoted, isClosed: pin.isClosed || isFolder };
    const isBare = pin.key !== undefined && spellValue(folder + name) === folder + name;
    if (!pin.isQuoted && !isBare) return { ...proposal, newText: inString(folder + name, quotes) };
    return { ...proposal, newText: pin.isQuoted ? inString(name, quotes) : name, start: pin.start + folder.length };
  });
}

async function values(
  { snapshot: { resolver }, source }: FileRequest,
  { before }: HalfTypedPin,
  { value, suggest }: Option,
  spell: (value: string) => string,
): Promise<Proposal[]> {
  const encoding = before.find(({ key }) => key === "encoding")?.value;
  const offered = value.choices ?? (suggest && await unlessFaulty(() => {
    const origin = resolver.documentOrigin(source.path);
    const pin = { path: before[0].value, encoding: encoding ?? origin.defaults.encoding };
    if (!pin.path.includes("*")) return suggest(resolver.source(pin, origin));
    return resolver.locator.filesMatching(pin.path, origin).slice(0, MAX_GLOB_FILES)
      .flatMap((path) => unlessRefused(() => suggest(resolver.loader.load(path, pin.encoding))) ?? []);
  }));
  const kind = value.choices ? CompletionItemKind.EnumMember : CompletionItemKind.Reference;
  return [...new Set(offered)].map((label) => ({ label, kind, newText: spell(label) }));
}

/** The options that the pin does not have, and that go with those that it has. */
function options({ before, laterKeys, hasEquals }: HalfTypedPin): Proposal[] {
  const keys = [...before.slice(1).map(({ key }) => key ?? "name"), ...laterKeys];
  const given = OPTION_ENTRIES.filter(([key]) => keys.includes(key));
  const choosesLines = ({ select, needs }: Option): boolean => select !== undefined && needs === undefined;
  const fits = ([key, option]: (typeof OPTION_ENTRIES)[number]): boolean =>
    (option.needs === undefined || option.standsAlone !== undefined || keys.includes(option.needs)) &&
    given.every(([otherKey, other]) =>
      otherKey !== key && !option.excludes?.includes(otherKey) && !other.excludes?.includes(key) &&
      !(choosesLines(option) && choosesLines(other))
    );
  return OPTION_ENTRIES.filter(([key]) => key !== "name").filter(fits).map(([key, { help }]) => ({
    label: key,
    kind: CompletionItemKind.Property,
    detail: help,
    newText: hasEquals ? key : `${key}=`,
  }));
}

/** `value` as a string, less the quotes that the line has already. */
function inString(value: string, { isQuoted, isClosed }: Pick<HalfTypedPin, "isQuoted" | "isClosed">): string {
  return JSON.stringify(value).slice(isQuoted ? 1 : 0, isClosed ? -1 : undefined);
}
