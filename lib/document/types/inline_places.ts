// The places where a comment is only text, so that an inline pin would show its own words or break what it stands in.
// Each function takes the line up to the pin, less other pins, and names the place that is open at its end.

const ATTRIBUTES = String.raw`(?:[\w:@.-]+(?:\s*=\s*(?:"[^"]*"|'[^']*'|[^\s"'<>]+))?\s+)*`;
/** An attribute whose value has begun. */
const OPEN_ATTRIBUTE = String.raw`${ATTRIBUTES}[\w:@.-]+=(?:"[^"]*|'[^']*|[^\s"'<>]*)$`;
const IN_TAG = new RegExp(String.raw`<[a-z][\w:.-]*\s+${OPEN_ATTRIBUTE}`, "i");
/** A later line of a tag that has one or more attributes a line. */
const IN_WRAPPED_TAG = new RegExp(String.raw`^\s+(?=[\w:@.-]+=["'])${OPEN_ATTRIBUTE}`);
const RAW_TEXT_TAG = /<(\/?)(script|style|textarea|title)(?=[\s>]|$)(?![^<>]*\/>)/g;
/** The patterns look back no further, so that a line with many pins takes no longer for each. */
const REACH = 1000;

/** What `rawTextElementAfter` must see. */
export const RAW_TEXT_NEEDLES: readonly string[] = ["script", "style", "textarea", "title"]
  .flatMap((name) => [`<${name}`, `</${name}`]);

/** The name of the HTML element that is open after `text` and holds no markup. `open` is the one before it. */
export function rawTextElementAfter(text: string, open: string | undefined): string | undefined {
  for (const { 1: slash, 2: name, index } of text.matchAll(RAW_TEXT_TAG)) {
    if (slash) open = open === name ? undefined : open;
    else if (!endsInComment(text.slice(Math.max(0, index - REACH), index))) open ??= name;
  }
  return open;
}

function endsInComment(text: string): boolean {
  return text.lastIndexOf("<!--") > text.lastIndexOf("-->");
}

/** `inCode` says that the line is shown as it is, where `name="` starts no attribute. */
export function textOnlyPlaceInXml(before: string, inCode: boolean): string | undefined {
  if (endsInComment(before)) return "another comment";
  if (before.lastIndexOf("<![CDATA[") > before.lastIndexOf("]]>")) return "a CDATA section";
  return IN_TAG.test(before.slice(-REACH)) || (!inCode && IN_WRAPPED_TAG.test(before)) ? "an attribute" : undefined;
}

/** `element` is the one without markup that the line starts in. */
export function textOnlyPlaceInHtml(before: string, inCode: boolean, element: string | undefined): string | undefined {
  const open = rawTextElementAfter(before, element);
  return open ? `a <${open}> element` : textOnlyPlaceInXml(before, inCode);
}

/** `before` has no code spans and no escaped signs. */
export function textOnlyPlaceInLink(before: string): string | undefined {
  const near = before.slice(-REACH);
  if (/\]\(\s*(?:[^\s()]|\([^\s()]*\))*(?:\s+(?:"[^"]*|'[^']*))?$/.test(near)) return "the address or title of a link";
  if (/^[\s>]*\[[^\]^][^\]]*\]:\s*\S*(?:\s+(?:"[^"]*|'[^']*))?$/.test(before)) return "a link's definition";
  if (/!\[[^\]]*$/.test(near)) return "the description of an image";
  // A bare address that is the text of a link is not made a link itself.
  const isLinkText = /\[[^\]]*$|<a\s[^<>]*>[^<]*$/.test(near);
  return !isLinkText && /https?:\/\/[^\s<>()"]*$/.test(near) ? "a web address" : undefined;
}
