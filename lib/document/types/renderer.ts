// How one kind of markup writes a code block and a link, and knows them again.

/** A code block that stands in a document. */
export interface CodeBlock {
  /** What the author may have adjusted, and a refresh keeps: a fence's info string, a directive's options. */
  head: string;
  /** Its lines, still escaped. */
  code: string[];
  /** How many lines the whole block takes up. */
  length: number;
}

/** What a block is written from, besides its code. */
export interface BlockOptions {
  /** The pin's own `lang=`, which beats the old block's language. */
  lang?: string;
  /** The source's language, for a new block. */
  sourceLanguage: string;
  /** The block that is being replaced. */
  old?: CodeBlock;
}

/** All text here has LF line ends. */
export interface Renderer {
  /** `code` is already escaped. It is empty when the body is being removed. */
  block(code: string, options: BlockOptions): string;
  /** The block that `lines` start with, if they start with a whole one. */
  readBlock(lines: readonly string[]): CodeBlock | undefined;
  /** What follows a block or text, blank line included. */
  link(label: string, url: string): string;
  /** Matches a link's line, with the groups `label` and `url`. */
  linkPattern: RegExp;
  /** Keeps code, or text, from being read as markup. It works line by line, unless it is told the text's language. */
  escape?(text: string, format: "code" | "text", language?: string): string;
}
