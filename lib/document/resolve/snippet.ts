// The types that resolving a pin and writing its body share.
import type { NumberedLine } from "../../snippets/shape.ts";
import type { Source } from "../../snippets/source.ts";
import type { DocumentType } from "../types/mod.ts";
import type { Defaults, Pin } from "../syntax/pin.ts";

/** What a pin selects, shaped, with the pins inside it already dealt with. */
export interface Snippet {
  /** Every line ends in LF. */
  text: string;
  /** What it was selected from. */
  source: Source;
  /** The source's real path, or its URL. */
  path: string;
  /** That of the text, which for a doc comment is not that of the source. */
  language: string;
  /** Its extent in the source, from 1. */
  firstLine: number;
  lastLine: number;
  isWhole: boolean;
  /** The longest chain of inclusions in it, itself counted. */
  depth: number;
  warnings: readonly string[];
}

/** The document that a pin stands in. */
export interface Origin {
  type: DocumentType;
  /** The document's folder, which links start from; its URL when it was fetched. */
  folder: string;
  /** What the pin's path starts from. */
  refDir: string;
  /** What a leading `/` in the pin's path stands for. */
  root: string;
  /** From the config that governs the document. */
  defaults: Defaults;
  /** The selections that are being expanded around this document, outermost first. */
  chain: readonly string[];
}

/**
 * Where pins get their text. Refreshing a pin needs snippets, and a snippet may hold pins: this is the seam.
 * Each method may throw `NotLoaded`.
 */
export interface Snippets {
  /** Whether a kept pin whose code has moved to another file gets the path of that file. */
  readonly followsFiles: boolean;
  /** The real paths of all the files that a walk of the root finds. */
  projectFiles(origin: Origin): string[];
  /** The source's path, before any link in it is resolved. */
  locate(pin: Pin, origin: Origin): string;
  /** Whether a path, as a pin would have it, names a file. */
  exists(path: string, origin: Origin): boolean;
  /** Whether anything is at an absolute path, as far as the run may look. */
  hasFileOrFolder(path: string): boolean;
  source(pin: Pin, origin: Origin): Source;
  /** `path` and `source` are for a caller that has them already. */
  resolve(pin: Pin, origin: Origin, path?: string, source?: Source): Snippet;
  /** Every line of the pin's source that a selection can show: the same array for as long as they are the same. */
  visibleLines(pin: Pin, origin: Origin): NumberedLine[];
  template(pin: Pin, origin: Origin): string;
}
