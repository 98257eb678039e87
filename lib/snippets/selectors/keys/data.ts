// The one tree that JSON, YAML and TOML are read into.
import { DocsnipError } from "../../../diagnostics/mod.ts";
import type { Span } from "../../../text/edits.ts";
import type { Source } from "../../source.ts";

export type Data = Scalar | Collection;

export interface Scalar {
  kind: "scalar";
  /** A string without its quotes and escapes, and anything else as it is written. */
  text: string;
  spans: Span[];
}

export interface Collection {
  /** `documents` is the root of a YAML file that has several. */
  kind: "map" | "list" | "documents";
  /** By key, or by index from 0. With YAML's aliases, a collection may be among its own descendants. */
  children(): ReadonlyMap<string, Data>;
  /** Where it is written, with its key. A TOML table may be written in several places. */
  spans: Span[];
}

/** A format's reader. */
export interface DataFormat {
  /** The parser's tree takes many times the memory of the text. */
  maxMebibytes: number;
  parse(source: Source): Data;
}

/** A collection whose children are worked out when they are first asked for. */
export function collection(
  kind: Collection["kind"],
  span: Span,
  fill: (children: Map<string, Data>) => void,
): Collection {
  let children: Map<string, Data> | undefined;
  return {
    kind,
    spans: [span],
    children(): ReadonlyMap<string, Data> {
      if (!children) fill(children = new Map());
      return children;
    },
  };
}

export function invalid(source: Source, format: string, offset: number, cause: string): DocsnipError {
  return new DocsnipError(`${source.name}:${source.indexAt(offset) + 1}: invalid ${format}: ${cause}`, {
    code: "bad-source",
    hint: "mend that line, or select by text with match=",
  });
}
