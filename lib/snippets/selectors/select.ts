import { withErrorDetails } from "../../diagnostics/mod.ts";
import { checkMarkers } from "./named.ts";
import type { SelectContext, Selection } from "./option.ts";
import { OPTION_ENTRIES, type PinOptions } from "./table.ts";

/** The lines that a pin's options choose from a source. An error points at the option that raised it. */
export function select(pin: PinOptions, { source, isDirective }: Omit<SelectContext, "pin">): Selection {
  const context = { source, pin, isDirective };
  const chooser = OPTION_ENTRIES.find(([key, { select }]) => select && pin[key] !== undefined);
  let selection: Selection = chooser
    ? withErrorDetails({ code: "no-selection", word: chooser[0] }, () => chooser[1].select!(pin[chooser[0]], context))
    : { ranges: [{ start: 0, end: source.lineCount }] };
  for (const [key, { narrow }] of OPTION_ENTRIES) {
    if (!narrow || pin[key] === undefined) continue;
    selection = withErrorDetails({ code: "no-selection", word: key }, () => narrow(selection, pin[key], context));
  }
  if (!selection.dropped) checkMarkers(source, selection.ranges);
  return selection;
}
