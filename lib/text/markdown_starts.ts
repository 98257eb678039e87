// How the blocks of Markdown start. Each function takes a line less its containers' marks and its indentation.

const BLOCK_TAGS = "address|article|aside|base|basefont|blockquote|body|caption|center|col|colgroup|dd|details|" +
  "dialog|dir|div|dl|dt|fieldset|figcaption|figure|footer|form|frame|frameset|h[1-6]|head|header|hr|html|iframe|" +
  "legend|li|link|main|menu|menuitem|nav|noframes|ol|optgroup|option|p|param|search|section|summary|table|tbody|" +
  "td|tfoot|th|thead|title|tr|track|ul";
/** The end of an HTML block that starts with an ordinary tag. */
export const AT_BLANK_LINE = /^ *$/;
/** How each kind of HTML block starts and ends. */
const HTML_BLOCKS: readonly (readonly [RegExp, RegExp])[] = [
  [/^<!--/, /-->/],
  [/^<(?:script|pre|textarea|style)(?:[ >]|$)/i, /<\/(?:script|pre|textarea|style)>/i],
  [/^<\?/, /\?>/],
  [/^<![A-Za-z]/, />/],
  [/^<!\[CDATA\[/, /\]\]>/],
  [new RegExp(`^</?(?:${BLOCK_TAGS})(?:[ >]|/>|$)`, "i"), AT_BLANK_LINE],
];
const LONE_TAG =
  /^<(?:[a-z][a-z\d-]*(?: +[a-z_:][\w.:-]*(?: *= *(?:[^ "'=<>`]+|'[^']*'|"[^"]*"))?)* *\/?|\/[a-z][a-z\d-]* *)> *$/i;
/** Elements that hold raw text, or nothing. */
const HOLDS_NO_MARKDOWN = /^<(?:pre|script|style|textarea|br|hr|img|input|link|meta|source)[ >]/i;

/** What ends the HTML block that starts here, if one does. */
export function htmlBlockEnd(rest: string, inParagraph: boolean): RegExp | undefined {
  return HTML_BLOCKS.find((block) => block[0].test(rest))?.[1] ??
    (!inParagraph && LONE_TAG.test(rest) ? AT_BLANK_LINE : undefined);
}

/** Whether this starts with a comment, and ends with the end of one. */
export function isLoneComment(rest: string): boolean {
  return rest.startsWith("<!--") && rest.endsWith("-->");
}

/** Whether this is the opening tag of an element or component that may hold Markdown, alone on its line. */
export function isOpeningTag(rest: string): boolean {
  if (rest[1] === "!") return false;
  const tag = rest.trimEnd();
  if (!/^<[a-z][\w.:-]*[ >]/i.test(tag) || !tag.endsWith(">") || HOLDS_NO_MARKDOWN.test(tag)) return false;
  // An attribute's value may hold any sign, and in JSX whole elements.
  const bare = tag.replace(/"[^"]*"|'[^']*'/g, "");
  const outsideBraces = bare.slice(0, Math.max(0, bare.indexOf("{"))) + bare.slice(bare.lastIndexOf("}") + 1);
  return !tag.endsWith("/>") && !outsideBraces.includes("</") && !/<pre[ >]/i.test(outsideBraces);
}

/** The marks of the fence that opens here, or "". */
export function openingFence(rest: string): string {
  if (rest[0] !== "`" && rest[0] !== "~") return "";
  const length = skipRun(rest, 0);
  return length < 3 || (rest[0] === "`" && rest.includes("`", length)) ? "" : rest.slice(0, length);
}

/** Whether this opens an admonition, a collapsible block or a tab of MkDocs, whose content is indented by four. */
export function isAdmonition(rest: string): boolean {
  return /^(?:(?:!!!|\?\?\?\+?) *[\w"]|===[+!]{0,2} +[^ =])/.test(rest);
}

/** Whether this opens a list item that Pandoc and MkDocs know and CommonMark does not: `a.`, `iv)`, `#.` or `(1)`. */
export function isFancyListItem(rest: string): boolean {
  // After a capital and a full stop, one space makes the initial of a name.
  return /^(?:(?:[a-z#]|[ivx]{2,7}|[IVX]{2,7})[.)]|[A-Z](?:\)|\. )|\((?:[a-zA-Z#]|[ivxIVX]+|\d+|@[\w-]*)\)) /.test(
    rest,
  );
}

export function isLinkDefinition(rest: string): boolean {
  return /^\[[^\]]+\]: *\S+(?: +["'(].*["')])? *$/.test(rest);
}

export function skipSpaces(line: string, at: number): number {
  while (at < line.length && line.charCodeAt(at) === 32) at++;
  return at;
}

/** Where the run of one character that begins at `start` ends. */
export function skipRun(line: string, start: number): number {
  let end = start;
  while (end < line.length && line.charCodeAt(end) === line.charCodeAt(start)) end++;
  return end;
}
