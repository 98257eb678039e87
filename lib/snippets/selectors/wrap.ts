// `wrap=`: text around the selection.
import { DocsnipError } from "../../diagnostics/mod.ts";
import { checkExpansion } from "../../text/limits.ts";
import { trimBlankText, withLineEnds } from "../../text/lines.ts";
import { TEXT, type ValueType } from "./option.ts";

export const WRAPPER: ValueType<string> = {
  ...TEXT,
  parse(text: string, key: string): string {
    if (text.includes("%s")) return withLineEnds(text, "\n");
    throw new DocsnipError(`${key}= has no %s to say where the selection goes`, {
      hint: `for example ${key}="npm install shop@%s"`,
    });
  },
};

export function wrap(text: string, wrapper: string): string {
  const parts = wrapper.split("%s");
  checkExpansion(wrapper.length + (parts.length - 1) * text.length);
  return `${parts.join(trimBlankText(text).slice(0, -1))}\n`;
}
