import { withErrorDetails } from "../../diagnostics/mod.ts";
import { Source } from "../source.ts";
import { checkMarkers } from "./named.ts";
import type { Option, SelectContext, Selection } from "./option.ts";
import { givenOptions, isSelector } from "./options.ts";
import type { PinOptions } from "./table.ts";

/** The lines that a pin's options choose from a source. An error points at the option that raised it. */
export function select(pin: PinOptions, { source, isDirective }: Omit<SelectContext, "pin">): Selection {
  const context = { source, pin, isDirective };
  const given = givenOptions(pin);
  const chooser = given.find(({ entry }) => isSelector(entry, pin));
  let selection: Selection = chooser
    ? withErrorDetails(
      { code: "no-selection", word: chooser.key },
      () => chooser.entry.select!(pin[chooser.key], context),
    )
    : wholeOf(source);
  for (const { key, entry } of given) {
    if (!entry.narrow) continue;
    selection = withErrorDetails(
      { code: "no-selection", word: key },
      () => narrow(selection, entry, pin[key], context),
    );
  }
  if (!selection.dropped && selection.text === undefined) checkMarkers(source, selection.ranges);
  return selection;
}

function wholeOf(source: Source): Selection {
  return { ranges: [{ start: 0, end: source.lineCount }] };
}

/** A selection's own text is narrowed as if it were a source. */
function narrow(selection: Selection, entry: Option, value: unknown, context: SelectContext): Selection {
  if (selection.text === undefined) return entry.narrow!(selection, value, context);
  const { path, name } = context.source;
  const source = new Source({ path, name: `the text selected from ${name}`, text: selection.text });
  const { ranges } = entry.narrow!(wholeOf(source), value, { ...context, source, isDirective: () => false });
  return { ...selection, text: ranges.map(({ start, end }) => source.slice(start, end)).join("") };
}
