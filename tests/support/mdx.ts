import { evaluate } from "@mdx-js/mdx";
import { escapeText } from "entities";
import { gfmFromMarkdown } from "mdast-util-gfm";
import { gfm } from "micromark-extension-gfm";

function withGfm() {
  (this.data().micromarkExtensions ??= []).push(gfm());
  (this.data().fromMarkdownExtensions ??= []).push(gfmFromMarkdown());
}

/** A JSX runtime whose elements are `{ html }`. It leaves attributes out. */
function jsx(type, properties) {
  if (typeof type === "function") return type(properties);
  const content = [properties.children ?? []].flat().map((child) => child?.html ?? escapeText(String(child))).join("");
  return { html: `<${type}>${content}</${type}>` };
}

/** Compiles and runs MDX with GFM, as Docusaurus and Astro do. `Tabs` is a `<div>`, and `Tab` a `<section>`. */
export async function renderMdx(text, format = "mdx") {
  const page = await evaluate(text, { jsx, jsxs: jsx, Fragment: "main", remarkPlugins: [withGfm], format });
  return page.default({ components: { Tabs: "div", Tab: "section" } }).html;
}
