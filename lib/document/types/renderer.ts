/** A code block that an earlier run wrote. */
export interface OldBlock {
  /** What the author may have adjusted, and a refresh keeps: a fence's info string, a directive's options. */
  head: string;
  /** Its lines, still escaped. */
  code: string[];
}

/** How one kind of document writes a code block and a link, and knows them again. Text has LF line ends. */
export interface Renderer {
  /** The head of a new block. */
  head(language: string): string;
  /** `code` is already escaped. */
  block(code: string, head: string): string;
  /** Undefined unless `lines` are exactly one block. */
  parseBlock(lines: readonly string[]): OldBlock | undefined;
  /** What follows a block or text, blank line included. */
  link(label: string, url: string): string;
  /** Matches a link's line, with the groups `label` and `url`. */
  linkPattern: RegExp;
  /** Keeps text from being read as markup. */
  escape?(text: string): string;
  /** Indenting the block's later lines would change what the reader sees. */
  isPreformatted?: boolean;
  /** A block with no code is an error in this kind of document. */
  needsCode?: boolean;
}
