// Hints that offer a near name.
import { distance } from "npm:fastest-levenshtein@1";
import { type Hint, quote } from "./mod.ts";

/** The few candidates that `wanted` could be a misspelling of, nearest first. */
export function nearNames(wanted: string, candidates: Iterable<string>, most = 3): string[] {
  const folded = wanted.toLowerCase();
  const reach = Math.min(6, Math.max(2, Math.floor(wanted.length / 3)));
  const near: { name: string; edits: number }[] = [];
  for (const name of new Set(candidates)) {
    if (Math.abs(name.length - wanted.length) > reach) continue;
    const edits = distance(folded, name.toLowerCase());
    if (edits <= reach && edits < wanted.length) near.push({ name, edits });
  }
  return near.sort((a, b) => a.edits - b.edits).slice(0, most).map(({ name }) => name);
}

/** A hint that offers the nearest candidate, if one is near. */
export function didYouMean(wanted: string, candidates: Iterable<string>): Hint | undefined {
  const [nearest] = nearNames(wanted, candidates, 1);
  return nearest === undefined ? undefined : { text: `did you mean ${quote(nearest)}?`, value: nearest };
}

/** A hint that offers the nearest candidate, or else shows some of what there is: "`lead` a, b". */
export function suggest(wanted: string, candidates: Iterable<string>, lead: string): Hint | undefined {
  const names = [...new Set(candidates)];
  if (names.length === 0) return undefined;
  return didYouMean(wanted, names) ?? `${lead} ${listSome(names.slice(0, 13).map(quote), 12)}`;
}

/** Joins items with commas, ending in an ellipsis past `most`. */
export function listSome(items: readonly string[], most = 8): string {
  return items.slice(0, most).join(", ") + (items.length > most ? ", …" : "");
}

/** A hint costs a pass over all names, which a flood of errors must not multiply: only the first `most` are made. */
export function firstHintsOnly<T>(hintFor: (wanted: string) => T, most = 20): (wanted: string) => T | undefined {
  return (wanted) => (most-- > 0 ? hintFor(wanted) : undefined);
}
