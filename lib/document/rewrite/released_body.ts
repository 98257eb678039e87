// Knows the bodies that an earlier release wrote and today's would write otherwise, so that they stay current.
import type { Snippet } from "../resolve/snippet.ts";
import { chooseBody, renderKeptBody } from "./kept_body.ts";
import type { OldBody } from "./old_body.ts";
import type { ResolvedPin } from "./resolved_pin.ts";

/** A template's `{{lang}}` was `text` for a source whose language docsnip did not know yet. A fence would keep that too. */
export function isReleasedBody(resolved: ResolvedPin, snippet: Snippet, old: OldBody): boolean {
  const { kept, pin } = resolved;
  if (pin.template === undefined || pin.lang !== undefined) return false;
  const asText = renderKeptBody({ ...resolved, pin: { ...pin, lang: "text" } }, snippet, old);
  return chooseBody(resolved, asText, old) === kept.body;
}
