// The `#region` markers of editors. They have many spellings, and "region" is also a word of ordinary comments.
import { splitComment } from "./comments.ts";
import type { Marker } from "./marker_styles.ts";

const REGION = /^(#?\s*(?:pragma\s+)?)(end\s?)?(region)\b(?:(:?)\s+(?:"(.*)"|(.*))|(.+))?$/is;

/** `#region` and `#pragma region` are markers for certain. `region` alone is one only if it finds its partner. */
export function readRegionMarker(line: string): Marker | undefined {
  const { leader, words } = splitComment(line);
  const match = leader === "" ? null : REGION.exec(words);
  if (!match) return undefined;
  const [, lead, endWord, word, colon, quoted, bare, joined] = match;
  const name = (quoted ?? bare ?? "").normalize();
  const isDirective = lead !== "" || line.trimStart().startsWith(`#${words}`);
  const isLowerCase = `${endWord ?? ""}${word}` === `${endWord ?? ""}${word}`.toLowerCase();
  const spelling = isDirective ? "#" : `${leader} ${isLowerCase && !colon ? "region" : "Region"}`;
  if (endWord === undefined) return joined ? undefined : { start: name, spelling, isDoubtful: !isDirective };
  // "End region" that more words follow is a sentence, unless they are the name of an open region.
  const isOneWord = isDirective || endWord.length === "end".length;
  if (joined && !isOneWord && /\w/.test(joined)) return undefined;
  return { end: name, spelling, mayBeRemark: isOneWord, isDoubtful: !isOneWord };
}
