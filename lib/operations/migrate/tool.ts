// What `migrate` needs to know of another tool. A tool's reader finds directives and says what each selects: no more.
import { DocsnipError } from "../../diagnostics/mod.ts";
import type { LineRange } from "../../text/lines.ts";
import type { Excerpt } from "./excerpts.ts";
import type { Page } from "./page.ts";

export interface Tool {
  /** Matches the paths of the documents that it reads. */
  documents: RegExp;
  /** Matches a line that is one of its directives. The tool may expand one in included text, which a pin would not. */
  directive: RegExp;
  /** Its own check in CI, if it has one. */
  check?: string;
  /** What of it can be removed once no directive is left. */
  leftover?: string;
  /** The directives of a page, from the top. */
  find(page: Page): Iterable<Directive>;
  /** Lines as they are compared, where the tool tidies them in a way that a reader would not miss. */
  tidy?(lines: readonly string[]): string[];
  /** The notice in a page that the tool generates. It goes with the page's last directive. */
  noticeIn?(page: Page): Notice | undefined;
}

export interface Directive {
  /** The index of its own line. */
  line: number;
  /** Set when people also write such a line without meaning the tool. */
  mayBeProse?: boolean;
  /** Throws the reason why it cannot become a pin. It may be called twice. */
  read(): Reading;
}

/** What a directive means, and where its pin would stand. */
export interface Reading {
  /** The lines that the pin takes the place of. */
  replaces: LineRange;
  /** The index of an earlier line that goes too. */
  removes?: number;
  /** The indentation and quote marks before each line of the pin. */
  prefix: string;
  /** Lines to write above the pin. */
  above?: readonly string[];
  /** The code block to fill. Without one, the pin gives text. */
  block?: BlockShape;
  excerpt: Excerpt;
  /** What the tool has written into the document, for a tool that does so. */
  written?: readonly string[];
  hasLink?: boolean;
}

/** A code block without its code. */
export interface BlockShape {
  head: readonly string[];
  /** What stands before each line of code. */
  indent?: string;
  tail: readonly string[];
  /** A line of code as the reader sees it, where the block has escapes. */
  unescape?(line: string): string;
}

export interface Notice {
  lines: LineRange;
  /** A warning for each page that gets a pin. */
  warning: { message: string; hint: string };
}

/** The reason why a directive stays as it is. */
export function notConverted(cause: string, hint?: string): DocsnipError {
  return new DocsnipError(cause, { code: "not-converted", hint });
}

/** A directive that is known to stay before anything is read. */
export function refused(line: number, cause: string, hint?: string): Directive {
  return {
    line,
    read() {
      throw notConverted(cause, hint);
    },
  };
}

/** A directive that shares its line or its block with other text, as no kept pin can. */
export function notAlone(line: number, place: "line" | "block"): Directive {
  const hint = 'a one-shot #pin "PATH" line can stand in a block, but then docsnip expand must be a step of the build';
  return refused(line, `its ${place} holds other text too`, hint);
}
