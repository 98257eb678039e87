// Looks for signs that a pin has met an end line that is not its own, or has lost the one it had.
//
// One broken fence or misspelt line is enough to pair a pin with the end of the next, and replacing that "body" would
// delete all that stands between. These checks run only when a body is about to change.
import { DocsnipError } from "../../diagnostics/mod.ts";
import { fromUtf8 } from "../../text/bytes.ts";
import { isBlank, splitLines } from "../../text/lines.ts";
import { meaningOf, type Surroundings } from "./meant_lines.ts";
import type { OldBody } from "./old_body.ts";
import type { ResolvedPin } from "./resolved_pin.ts";

/** A line that no sound body has. `index` counts from the line below the pin. */
interface Sign {
  kind: "pin" | "end" | "conflict";
  index: number;
}

const CONFLICT_MARKER = /^(?:<{7}|>{7}|\|{7})(?: |$)/;
const CONFLICT_DIVIDER = "=======";

const SIGNS: Record<Sign["kind"], { what: string; hint: string }> = {
  pin: { what: "a pin with no end", hint: "mend that pin, and give this one an #endpin line of its own" },
  end: { what: "an end line that does not count", hint: "close the code block above that line, or mend the line" },
  conflict: { what: "a merge's conflict marker", hint: "resolve the conflict first" },
};

/** Throws if an old body has signs of damage, other than lines that the right body has too. */
export function refuseDamagedBody(
  resolved: ResolvedPin,
  { written: old, block }: Pick<OldBody, "written" | "block">,
  right = "",
): void {
  const signs = signsIn(old, resolved, block !== undefined);
  if (signs.length === 0) return;
  const excused = new Map<string, number>();
  for (const line of splitLines(right)) excused.set(line.trim(), (excused.get(line.trim()) ?? 0) + 1);
  for (const { kind, index } of signs) {
    const count = excused.get(old[index].trim()) ?? 0;
    excused.set(old[index].trim(), count - 1);
    if (count > 0) continue;
    const { what, hint } = SIGNS[kind];
    throw damaged(`the text below this pin holds ${what}, on line ${resolved.kept.pin.number + 1 + index}`, hint);
  }
}

/** Throws if a pin with no end line is not new: the lines up to the next pin show that it had one. */
export function refuseLostEnd(resolved: ResolvedPin): void {
  const below = splitLines(fromUtf8(resolved.kept.below));
  const first = below.findIndex((line) => !isBlank(line));
  const sign = signsIn(below, resolved, false).find(({ kind, index }) =>
    kind === "end" || (kind === "conflict" && index === first)
  );
  if (!sign) return;
  const { what, hint } = SIGNS[sign.kind];
  const ifNew = sign.kind === "end" ? "; if the pin is new, put its #endpin directly below it" : "";
  throw damaged(
    `this pin has no #endpin, but line ${resolved.kept.pin.number + 1 + sign.index} is ${what}`,
    hint + ifNew,
  );
}

function damaged(message: string, hint: string): DocsnipError {
  return new DocsnipError(message, { code: "damaged-body", hint });
}

/** In the order of their lines. A pin and an end that pair up are a sample, and no sign. */
function signsIn(lines: readonly string[], { kept, origin, snippets }: ResolvedPin, isBlock: boolean): Sign[] {
  const exists = (path: string): boolean => snippets.exists(path, origin);
  const around: Surroundings = { opener: kept.pin.directive.comment.opener, type: origin.type, isBlock, exists };
  const signs: Sign[] = [];
  const openPins: Sign[] = [];
  for (const [index, line] of lines.entries()) {
    const kind = isConflictMarker(lines, index) ? "conflict" : meaningOf(line, around);
    if (kind === "pin") openPins.push({ kind, index });
    else if (kind === "conflict" || (kind === "end" && !openPins.pop())) signs.push({ kind, index });
  }
  return [...signs, ...openPins].sort((a, b) => a.index - b.index);
}

function isConflictMarker(lines: readonly string[], index: number): boolean {
  if (lines[index] !== CONFLICT_DIVIDER) return CONFLICT_MARKER.test(lines[index]);
  // Seven equals signs also stand under a title, or over and under it.
  const isUnderline = (at: number): boolean => {
    const title = lines[at - 1] ?? "";
    return lines[at] === CONFLICT_DIVIDER && /^\p{L}/u.test(title.trim()) && !/[;{,.]$/.test(title) &&
      (title.length <= CONFLICT_DIVIDER.length || isBlank(lines[at + 1] ?? ""));
  };
  return !isUnderline(index) && !isUnderline(index + 2);
}
