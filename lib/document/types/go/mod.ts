// Go, whose doc comments are not Markdown: code is indented by a tab, and gofmt rewrites whatever else it finds.
import { DocsnipError } from "../../../diagnostics/mod.ts";
import { dedent, prefixLines } from "../../../text/indent.ts";
import { isBlank } from "../../../text/lines.ts";
import type { Frame } from "../frame.ts";
import { markdownRenderer } from "../markdown/renderer.ts";
import type { Renderer } from "../renderer.ts";
import { commentFrame, leaderOf } from "../source/frame.ts";
import { sourceType } from "../source/mod.ts";
import type { TypeDefinition } from "../type.ts";
import { isAsGofmtLeftIt, LIST_MARKER } from "./gofmt.ts";

const indented: Renderer = {
  ...markdownRenderer,
  block(code) {
    if (LIST_MARKER.test(code.slice(0, code.indexOf("\n")).trim())) {
      throw new DocsnipError("Go takes code that starts with a list marker for a list", {
        code: "unfit-text",
        hint: "start the selection on another line, or use format=text",
      });
    }
    return prefixLines(dedent(code), "\t");
  },

  readBlock(lines) {
    const after = lines.findIndex((line) => !line.startsWith("\t") && !isBlank(line));
    const length = lines.findLastIndex((line, index) => (after < 0 || index < after) && !isBlank(line)) + 1;
    return length === 0 ? undefined : { head: "", code: lines.slice(0, length).map((line) => line.slice(1)), length };
  },
};

/** The form of earlier releases. An indented fence is code that the other form shows. */
const fenced: Renderer = {
  ...markdownRenderer,
  readBlock: (lines) => (lines[0].startsWith("\t") ? undefined : markdownRenderer.readBlock(lines)),
};

export const go: TypeDefinition = {
  ...sourceType("go"),
  frames(setting) {
    if (setting.format === "raw" || leaderOf(setting.comment).leader !== "//") return [commentFrame(setting)];
    const plain = withTabs(commentFrame(setting, { renderer: fenced, isPadded: false }));
    plain.readsTheSame = (old, right) => isAsGofmtLeftIt(textOf(old), textOf(right));
    if (!setting.isBlock) return [plain];
    const block = withTabs(commentFrame(setting, { renderer: indented, isPadded: true, gap: " " }));
    return [{ ...block, wrap: (text) => block.wrap(text).replace(/^(\s*\/\/) \t/gm, "$1\t") }, plain];
  },
};

/** Keeps the tab directly after `//` as a part of the line. */
function withTabs(frame: Frame): Frame {
  return { ...frame, unwrap: (line) => /^\s*\/\/(\t.*)/s.exec(line)?.[1] ?? frame.unwrap(line) };
}

function textOf(comment: string): string {
  return comment.replace(/^[ \t]*\/\/ ?/gm, "");
}
