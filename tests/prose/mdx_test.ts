import assert from "node:assert/strict";
import { evaluate } from "@mdx-js/mdx";
import { escapeForMdx } from "../../lib/document/prose/mdx.ts";

/** What MDX makes of a text, as HTML with no escapes. */
async function render(mdx) {
  const jsx = (tag, { children = [], ...props }) => {
    const inside = [children].flat().filter((child) => child !== "\n").join("");
    const attributes = Object.entries(props).map(([name, value]) => ` ${name}=${JSON.stringify(value)}`).join("");
    return tag === "fragment" ? inside : `<${tag}${attributes}>${inside}</${tag}>`;
  };
  return (await evaluate(mdx, { jsx, jsxs: jsx, Fragment: "fragment" })).default({});
}

for (
  const [title, markdown, html] of [
    ["braces", "Use {name} and \\{this}.", "<p>Use {name} and {this}.</p>"],
    ["signs that open no tag", "a <= b <3 Vec<T>", "<p>a <= b <3 Vec<T></p>"],
    ["code", "`{a}<`\n\n```\n{b}<\n```", "<p><code>{a}<</code></p><pre><code>{b}<\n</code></pre>"],
    ["an autolink", "<https://a.b/{c}>", '<p><a href="https://a.b/%7Bc%7D">https://a.b/{c}</a></p>'],
    ["an image's text", "![{a}](b.png)", '<p><img src="b.png" alt="{a}"></img></p>'],
    ["comments", "<!-- a */\n\nb -->\n\nc <!-- d --> e", "<p>c  e</p>"],
    ["void tags", "a<br>b <img src=c.png>", '<p>a<br></br>b <img src="c.png"></img></p>'],
    ["a style", '<b style="font-size: 2em">a</b>', '<b style={"fontSize":"2em"}>a</b>'],
    [
      "indented code",
      "> a\n>\n>     {b}\n>\n>     c",
      "<blockquote><p>a</p><pre><code>{b}\n\nc\n</code></pre></blockquote>",
    ],
    ["a sentence that starts with import", "import it first", "<p>import it first</p>"],
    ["text in an HTML block", "<div>*a* {b}\n- c</div>", "<div><p>*a* {b}\n- c</p></div>"],
    ["a fence below a tag", "<div>\n```\n{a}\n```\n</div>", "<div><pre><code>{a}\n</code></pre></div>"],
    [
      "a fence in a tab",
      '=== "A"\n    ```\n    {a}\n\n    b\n    ```',
      '<p>=== "A"</p><pre><code>{a}\n\nb\n</code></pre>',
    ],
    ["details", "<details><summary>a</summary>\n\nb\n\n</details>", "<details><summary>a</summary><p>b</p></details>"],
    ["a tag alone on its line", "a <b>c\n</b>\nd", "<p>a <b>c </b> d</p>"],
    ["preformatted text", "<pre>\n{a}\n\n  b &lt;\n</pre>", "<pre>{a}\n\n  b <\n</pre>"],
  ]
) {
  Deno.test(`Markdown reads the same as MDX: ${title}`, async () =>
    assert.equal(await render(escapeForMdx(`${markdown}\n`)), html));
}

Deno.test("Markdown that MDX reads rightly stays as it is", () => {
  for (
    const text of ["# A\n\n* b `{`\n    * c\n", '<p align="center">\n  <img src="a.png" />\n</p>\n', "a <b>c</b>\n"]
  ) {
    assert.equal(escapeForMdx(text), text);
  }
});
