// What the frames need of the Markdown parser, which loads on first use.
import { lazy } from "../../../runtime/lazy.ts";

const comparison = lazy(() => import("../../prose/same_reading.ts"));
const mdx = lazy(() => import("../../prose/mdx.ts"));

export function readsTheSameAsMarkdown(old: string, right: string, isMdx = false): boolean {
  return comparison().readsTheSame(old, right, { isMdx });
}

export function markdownAsMdx(markdown: string): string {
  return mdx().escapeForMdx(markdown);
}
