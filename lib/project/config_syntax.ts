// The JSON of a config file. A sound file with no comments, as nearly all are, needs no parser to be loaded; for any
// other, these functions may throw `NotLoaded`.
import type { Node, ParseError } from "npm:jsonc-parser@3";
import { DocsnipError, type Place } from "../diagnostics/mod.ts";
import { lazy } from "../runtime/lazy.ts";

const jsonc = lazy(() => import("npm:jsonc-parser@3"));

/** `file` is for messages. With `allowsComments`, trailing commas are allowed too. */
export function parseConfigText(text: string, file: string, allowsComments: boolean): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const { tree, errors: [fault] } = parseTree(text, allowsComments);
    if (tree && !fault) return jsonc().getNodeValue(tree);
    const place = placeAt(text, file, fault?.offset ?? 0);
    const code = fault ? jsonc().printParseErrorCode(fault.error) : "ValueExpected";
    if (code === "InvalidCommentToken") {
      const hint = 'comments are allowed in deno.json and deno.jsonc, where the settings stand under "docsnip"';
      throw new DocsnipError("not valid JSON: this file cannot have comments", { place, hint });
    }
    throw new DocsnipError(`not valid JSON: ${code.replace(/\B[A-Z]/g, " $&").toLowerCase()}`, { place });
  }
}

/** The place of the last of `keys`, each of which is in the value of the one before. */
export function placeOfKey(text: string, file: string, keys: string[]): Place {
  const { tree } = parseTree(text, true);
  const key = tree && jsonc().findNodeAtLocation(tree, keys)?.parent?.children?.[0];
  if (!key) return { file };
  const { line: endLine, column: endColumn } = placeAt(text, file, key.offset + key.length);
  return { ...placeAt(text, file, key.offset), endLine, endColumn };
}

function parseTree(text: string, allowsComments: boolean): { tree?: Node; errors: ParseError[] } {
  const parser = jsonc();
  const errors: ParseError[] = [];
  try {
    const options = { disallowComments: !allowsComments, allowTrailingComma: allowsComments };
    return { tree: parser.parseTree(text, errors, options), errors };
  } catch (caught) {
    if (caught instanceof RangeError) throw new DocsnipError("the JSON is nested too deeply");
    throw caught;
  }
}

function placeAt(text: string, file: string, offset: number): Place {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return { file, line: lines.length, column: lines.at(-1)!.length + 1 };
}
