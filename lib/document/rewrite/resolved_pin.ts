// Gathers what every step of refreshing a kept pin needs: its words, what they select, and the shape of its body.
import { DocsnipError, inputErrorOrThrow } from "../../diagnostics/mod.ts";
import type { Source } from "../../snippets/source.ts";
import { givesProse } from "../prose/include.ts";
import type { Origin, Snippet, Snippets } from "../resolve/snippet.ts";
import type { KeptPin } from "../syntax/parser.ts";
import type { Format, Pin } from "../syntax/pin.ts";
import { parseKeptPin } from "../syntax/pin_sites.ts";
import { wroteLink } from "./link.ts";
import type { BodyShape } from "./old_body.ts";

export interface ResolvedPin {
  kept: KeptPin;
  /** The pin as it is written. */
  pin: Pin;
  origin: Origin;
  snippets: Snippets;
  /** An error is kept rather than thrown, since the code may have moved, and emptying a body needs no source. */
  selected: Snippet | DocsnipError;
  format: Format;
  shape: BodyShape;
}

/** The first steps of resolving a pin, when they were taken ahead of its turn. */
export interface LocatedPin {
  kept: KeptPin;
  pin: Pin;
  path: string;
  source: Source | undefined;
}

export function resolveKept(kept: KeptPin, origin: Origin, snippets: Snippets, located?: LocatedPin): ResolvedPin {
  const pin = located?.pin ?? parseKeptPin(kept, origin.defaults);
  let selected: Snippet | DocsnipError;
  let path = located?.path;
  try {
    path ??= snippets.locate(pin, origin);
    selected = snippets.resolve(pin, origin, path, located?.source);
  } catch (caught) {
    selected = inputErrorOrThrow(caught);
  }
  const format = pin.format ?? (givesProse(pin, path ?? pin.path) ? "text" : "code");
  const isBlock = format === "code" && pin.template === undefined;
  const hasLink = pin.link === true;
  const { type } = origin;
  const { directive: { comment }, context } = kept.pin;
  const shape: BodyShape = {
    frames: type.frames({ language: type.language, comment, context: context!, format, isBlock }),
    isBlock,
    hasLink,
    ownsLink(link): boolean {
      if (!isBlock && !hasLink) return false;
      const sources = [selected instanceof DocsnipError ? [] : selected.path, path ?? []].flat();
      return wroteLink(link, { sources, hasLink, origin, exists: (path) => snippets.exists(path, origin) });
    },
  };
  return { kept, pin, origin, snippets, selected, format, shape };
}

/** What the pin selects. Throws why it selects nothing. */
export function snippetOf({ selected }: ResolvedPin): Snippet {
  if (selected instanceof DocsnipError) throw selected;
  return selected;
}
