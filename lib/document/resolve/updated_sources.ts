// Sources as the running update will leave them.
import { Source } from "../../snippets/source.ts";
import { fromUtf8, toUtf8 } from "../../text/bytes.ts";
import { DocsnipError, inputErrorOrThrow, unlessRefused } from "../../diagnostics/mod.ts";
import { NotLoaded, whenLoaded } from "../../runtime/lazy.ts";
import { MAX_TEXT_BYTES, tooLarge } from "../../text/limits.ts";
import { countLineFeeds, joinLines } from "../../text/lines.ts";
import type { Doctitles } from "../doctitles/doctitles.ts";
import { inlineValue } from "../rewrite/inline_pin.ts";
import { refreshKept } from "../rewrite/kept_pin.ts";
import { resolveKept } from "../rewrite/resolved_pin.ts";
import { replaceInlinePins } from "../syntax/inline.ts";
import { pinSitesIn } from "../syntax/pin_sites.ts";
import type { InlineToken } from "../syntax/tokens.ts";
import { actsInSource, type Layout, layoutOf, type Placed } from "./layout.ts";
import { failedWithin } from "./nested_pins.ts";
import { type Item, type KeptPin, parseAll } from "../syntax/parser.ts";
import type { Pin } from "../syntax/pin.ts";
import type { Origin, Snippets } from "./snippet.ts";

/** What a run is going to rewrite. */
export interface UpdatePlan {
  rewrites(realPath: string): boolean;
  doctitlesFor(realPath: string): Doctitles | undefined;
}

/** The resolver, as far as this file needs it. */
export interface SourceAccess extends Snippets {
  source(pin: Pin, origin: Origin): Source;
  originOf(source: Source, chain: readonly string[]): Origin;
}

type Rebuilt = Layout & { hasEntangled: boolean };

/** How many sources may wait on each other in one call stack. */
const MAX_NESTED_REBUILDS = 40;

/**
 * Shows each source as the running update will leave it, which is what makes one update enough.
 *
 * Two files often pin parts of each other, so a source cannot simply be refreshed first. Its pins that lead back to
 * it, the *entangled* ones, are shown empty, and are refreshed only once a selection needs them. Whether a pin is
 * entangled depends on the files alone, never on where the run came from, so every pin sees the same text.
 */
export class UpdatedSources {
  readonly #plan: UpdatePlan;
  readonly #snippets: SourceAccess;
  readonly #settled = new WeakMap<Source, Rebuilt | DocsnipError>();
  readonly #complete = new WeakMap<Source, Layout>();
  /** The sources that each source's pins name. */
  readonly #targets = new Map<string, Source[]>();

  #nestedRebuilds = 0;

  constructor(plan: UpdatePlan, snippets: SourceAccess) {
    this.#plan = plan;
    this.#snippets = snippets;
  }

  /** With the entangled pins that start above line `numberedUpTo` refreshed too, so that lines have their numbers. */
  layout(source: Source, numberedUpTo: number, chain: readonly string[]): Layout {
    const willChange = (layoutOf(source).placed.length > 0 || this.#plan.doctitlesFor(source.path)) &&
      this.#plan.rewrites(source.path);
    if (!willChange) return layoutOf(source);
    const settled = this.#settled.get(source) ?? this.#settle(source);
    if (settled instanceof DocsnipError) throw settled;
    return settled.hasEntangled && numberedUpTo > 0 ? this.#rebuild(source, numberedUpTo, chain) : settled;
  }

  /** With every line numbered, as far as cycles allow. */
  completeLayout(source: Source, chain: readonly string[]): Layout {
    if (!this.#complete.has(source)) {
      // This stands in while the complete one is being made, and stays if that fails.
      this.#complete.set(source, this.layout(source, 0, chain));
      try {
        this.#complete.set(source, this.layout(source, Infinity, chain));
      } catch (caught) {
        if (caught instanceof NotLoaded) this.#complete.delete(source);
        inputErrorOrThrow(caught);
      }
    }
    return this.#complete.get(source)!;
  }

  #settle(source: Source): Rebuilt | DocsnipError {
    // Each file of a long chain may pin the next, so the rest of the chain gets a fresh stack.
    if (this.#nestedRebuilds >= MAX_NESTED_REBUILDS) {
      throw new NotLoaded(Promise.resolve().then(() => whenLoaded(() => this.#settle(source))));
    }
    this.#nestedRebuilds++;
    try {
      this.#settled.set(source, this.#rebuild(source, 0, []));
    } catch (caught) {
      this.#settled.set(source, inputErrorOrThrow(caught));
    } finally {
      this.#nestedRebuilds--;
    }
    return this.#settled.get(source)!;
  }

  #rebuild(
    source: Source,
    numberedUpTo: number,
    chain: readonly string[],
  ): Rebuilt {
    const origin = this.#snippets.originOf(source, []);
    const doctitles = this.#plan.doctitlesFor(source.path);
    const placed: Placed[] = [];
    const leadsBack = new Map<string, boolean>();
    let text = "";
    let lineCount = 0;
    let hasEntangled = false;
    let doclinesAreNew = false;
    let takenBytes = 0;

    const leadsBackFrom = (item: Item): boolean =>
      this.#sourcesOf(item, origin).some((target) => {
        if (!leadsBack.has(target.path)) leadsBack.set(target.path, this.#reaches(target, source));
        return leadsBack.get(target.path)!;
      });

    // No value changes the number of lines, so an entangled one is simply shown empty.
    const inlineText = (line: InlineToken): string => {
      const isEntangled = leadsBackFrom(line);
      return replaceInlinePins(line.text, line.pins, (pin) => {
        const value = isEntangled ? "" : unlessRefused(() => inlineValue(line, pin, origin, this.#snippets).value);
        const { start, valueStart, valueEnd, end } = pin;
        return line.text.slice(start, valueStart) + (value ?? line.text.slice(valueStart, valueEnd)) +
          line.text.slice(valueEnd, end);
      }) + line.end;
    };

    const keptText = (kept: KeptPin): string => {
      const isEntangled = leadsBackFrom(kept);
      hasEntangled ||= isEntangled;
      // The same two lines, whether or not the pin has had its first run.
      if (isEntangled && lineCount >= numberedUpTo) return `${kept.pin.text}\n`.repeat(2);
      try {
        const resolved = resolveKept(kept, isEntangled ? { ...origin, chain } : origin, this.#snippets);
        const { pinLine, body, endLine, takenBytes: taken } = refreshKept(resolved);
        takenBytes = taken;
        return fromUtf8(pinLine) + fromUtf8(body) + fromUtf8(endLine);
      } catch (caught) {
        const error = inputErrorOrThrow(caught);
        if (isEntangled) throw failedWithin(source.name, { item: kept }, error);
        return fromUtf8(kept.bytes);
      }
    };

    for (const item of parseAll(toUtf8(source.text), { type: origin.type, doctitles })) {
      let piece = item.kind === "kept"
        ? keptText(item)
        : item.kind === "inline"
        ? inlineText(item)
        : item.kind === "docline" && doclinesAreNew
        ? ""
        : fromUtf8(item.bytes.subarray(takenBytes));
      if (item.kind === "text") takenBytes = Math.max(0, takenBytes - item.bytes.length);
      if (item.kind === "doctitle") {
        const doclines = unlessRefused(() => doctitles!.doclines(item.mention, source.path));
        doclinesAreNew = doclines !== undefined;
        piece += joinLines(doclines ?? []);
      }
      const start = lineCount;
      lineCount += countLineFeeds(piece);
      if (actsInSource(item, origin.type.isProse)) {
        placed.push({ item, start, end: lineCount, hasEnd: lineCount > start + 1 });
      }
      if ((text += piece).length > MAX_TEXT_BYTES) throw tooLarge(`${source.name}, once updated,`);
    }
    return { source: text === source.text ? source : new Source({ ...source, text }), placed, hasEntangled };
  }

  #reaches(start: Source, goal: Source): boolean {
    const seen = new Set([start.path]);
    for (const pending = [start]; pending.length > 0 && !seen.has(goal.path);) {
      for (const target of this.#targetsOf(pending.pop()!)) {
        if (!seen.has(target.path)) pending.push(target);
        seen.add(target.path);
      }
    }
    return seen.has(goal.path);
  }

  #targetsOf(source: Source): Source[] {
    if (!this.#targets.has(source.path)) {
      const origin = this.#snippets.originOf(source, []);
      const targets = new Set<Source>();
      for (const target of layoutOf(source).placed.flatMap(({ item }) => this.#sourcesOf(item, origin))) {
        // A source with no pins leads nowhere, and holding on to it would defeat the cache's bound.
        if (layoutOf(target).placed.length > 0) targets.add(target);
      }
      this.#targets.set(source.path, [...targets]);
    }
    return this.#targets.get(source.path)!;
  }

  /** The sources that an item's pins name. */
  #sourcesOf(item: Item, origin: Origin): Source[] {
    return pinSitesIn(item).flatMap((site) =>
      unlessRefused(() => this.#snippets.source(site.parse(origin.defaults), origin)) ?? []
    );
  }
}
