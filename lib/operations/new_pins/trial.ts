// Trying a new pin, as `adopt` and `migrate` do before they keep one: `update`'s own code fills it, in memory.
import type { Diagnostic } from "../../diagnostics/mod.ts";
import type { Resolver } from "../../document/resolve/resolver.ts";
import { expandWhole } from "../../document/rewrite/expander.ts";
import { documentTypeOf } from "../../document/types/mod.ts";
import { relativePath } from "../../project/paths.ts";
import type { Source } from "../../snippets/source.ts";
import { fromUtf8, toUtf8 } from "../../text/bytes.ts";
import { joinLines, splitLines } from "../../text/lines.ts";

/** The document that pins are made for, and what resolves them. */
export interface Target {
  path: string;
  resolver: Resolver;
}

/** The quoted path by which a pin in the target names a source. */
export function spellPath(source: Source, { path, resolver }: Target): string {
  return JSON.stringify(relativePath(resolver.documentOrigin(path).refDir, source.path));
}

/** A body between a pin and its end line, in the target's kind of comment. */
export function keptPin(words: string, body: readonly string[], { path }: Target): string[] {
  const { comment } = documentTypeOf(path);
  return [comment(`#pin ${words}`), "", ...body, "", comment("#endpin")];
}

/** What `update` would make of lines that stand in the target, and its first error. */
export async function updated(
  lines: readonly string[],
  { path, resolver }: Target,
): Promise<{ lines: string[]; error?: Diagnostic }> {
  let error: Diagnostic | undefined;
  const bytes = await expandWhole(toUtf8(joinLines(lines)), {
    path,
    name: path,
    resolver,
    oneShotPins: "ignore",
    keptPins: "refresh",
    onDiagnostic(diagnostic) {
      if (diagnostic.severity === "error") error ??= diagnostic;
    },
  });
  return { lines: splitLines(fromUtf8(bytes)), error };
}
