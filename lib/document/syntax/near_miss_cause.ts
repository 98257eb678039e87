// Says why a near miss is no directive, and how to mend it.
import { redactUrl } from "../../text/urls.ts";
import type { CommentStyle, DocumentType } from "../types/type.ts";
import type { NearMiss, Reading, Sighting } from "./near_miss.ts";
import { readWords } from "./words.ts";

type Cause = Pick<NearMiss, "problem" | "hint">;

/** Names the first thing that is wrong. */
export function causeOf(sighting: Sighting, reading: Reading, type: DocumentType): Cause {
  return wrongSpelling(sighting, reading) ?? wrongQuotes(sighting, reading) ?? wrongPlace(sighting, reading, type);
}

function wrongSpelling({ keyword, after, hasInvisible }: Sighting, { role }: Reading): Cause | undefined {
  if (hasInvisible) return { problem: "it holds an invisible character", hint: "type the line anew" };
  const right = role === "end" ? "#endpin" : "#pin";
  const spelled = keyword + (/^\s*[:=]/.exec(after)?.[0] ?? "");
  if (spelled !== right) return { problem: `it is spelled ${spelled}`, hint: `write ${right}` };
}

function wrongQuotes({ after }: Sighting, { path }: Reading): Cause | undefined {
  const words = after.trimStart();
  if (path === undefined || words.startsWith('"')) return undefined;
  if (/^[“”„«‘’'`]/.test(words)) {
    return { problem: "it has curly or single quotes", hint: 'use straight double quotes: "' };
  }
  const problem = words.startsWith(path) ? "its path has no quotes" : "its path does not come first, in plain quotes";
  return { problem, hint: `write ${pinWords(path)}` };
}

function pinWords(path: string): string {
  return `#pin ${JSON.stringify(redactUrl(path))}`;
}

function wrongPlace({ before, after }: Sighting, { role, path }: Reading, type: DocumentType): Cause {
  const style = type.comments.find(({ opener }) => new RegExp(`(?:^|[^/#*<!-])(?:${opener.source})\\s*$`).test(before));
  if (readWords(after).some(({ value, fault }) => !fault && style?.terminator?.test(value))) {
    const hint = "in a string, write > as \\u003e, and / after a * as \\/";
    return { problem: "one of its values closes its comment", hint };
  }
  const words = role === "end" ? "#endpin" : role === "on" ? "#pin on" : pinWords(path!);
  if (!style) {
    const problem = /[\p{L}\p{N}]/u.test(before)
      ? "other text stands before it"
      : "it does not stand in a comment of the kind that this document has";
    return { problem, hint: `write ${type.comment(words)} on a line of its own` };
  }
  const isFirst = new RegExp(`^[\\s>]*(?:${style.opener.source})\\s*$`).test(before);
  return {
    problem: isFirst ? "other text follows it, or its comment is not closed" : "other text stands before it",
    hint: `put it on a line of its own${orInline(role, style, type)}`,
  };
}

/** A directive with text around it may be half of an inline pin. */
function orInline(role: Reading["role"], { closer }: CommentStyle, type: DocumentType): string {
  if (!type.inline || !closer || role === "on") return "";
  return role === "end"
    ? ", or on the line of its pin"
    : `; a value inside a line needs ${type.comment("#endpin")} on that same line`;
}
