import { MarkdownBlocks } from "../../../../text/markdown_blocks.ts";

/** The words after a fence that still mean Rust code. */
const RUST_WORD =
  /^(?:|rust|ignore(?:-.*)?|no_run|should_panic|compile_fail|test_harness|standalone_crate|edition\d+|E\d+)$/;

/** Makes the examples of a Rust doc comment read as rustdoc shows them: marked as Rust, and without hidden lines. */
export function withPlainExamples(lines: string[]): string[] {
  const blocks = new MarkdownBlocks();
  let isRust = false;
  return lines.flatMap((line) => {
    const kind = blocks.read(line);
    if (kind === "fence-open") {
      const [, fence, words] = /^([^`~]*(?:`+|~+))(.*)/s.exec(line)!;
      isRust = words.split(/[\s,]+/).every((word) => RUST_WORD.test(word)) || /^\s*rust\b/.test(words);
      return isRust ? `${fence}rust` : line;
    }
    if (kind !== "indented" && !(kind === "fenced" && isRust)) return line;
    // Two signs stand for one that is shown.
    return /^[\s>]*#(?:\s|$)/.test(line) ? [] : line.replace(/^([\s>]*)##/, "$1#");
  });
}
