// LaTeX.
import { DocsnipError } from "../../diagnostics/mod.ts";
import { expandTabs } from "../../text/indent.ts";
import { DelimitedContext } from "./delimited_context.ts";
import type { Renderer } from "./renderer.ts";
import type { TypeDefinition } from "./type.ts";
import { typesetType } from "./typeset.ts";

const BEGIN = /^\s*(?:\\item\s*)?\\begin\{([BL]?[vV]erbatim\*?|lstlisting|minted)\}/;

/** The command that ends the verbatim environment which a line begins. */
function endOf(line: string): string | undefined {
  const name = BEGIN.exec(line)?.[1];
  return name && `\\end{${name}}`;
}

/** A block's head is its `\begin` line, so the author can choose `lstlisting` or `minted`. */
const renderer: Renderer = {
  // `verbatim` shows a tab as one space.
  escape: (text, format) => (format === "code" ? text.replace(/[^\n]+/g, (line) => expandTabs(line)) : text),

  block(code, { lang, old }) {
    let head = old?.head ?? "\\begin{verbatim}";
    if (lang) head = head.replace(/(?<=\{minted\}(?:\[.*\])?\{)[^}]*|(?<=[[,] ?language=)[^,\]]*/, () => lang);
    const end = endOf(head)!;
    if (code.replace(/\\end +\{/g, "\\end{").includes(end)) {
      throw new DocsnipError(`the code holds ${end}, which would end its block`, {
        code: "unfit-text",
        hint: "put an empty block of another kind, such as lstlisting, between the pin and an #endpin line",
      });
    }
    return `${head}\n${code}${end}\n`;
  },

  readBlock(lines) {
    const closer = endOf(lines[0]);
    const end = closer ? lines.findIndex((line) => line.includes(closer)) : -1;
    if (end < 1 || lines[end].trim() !== closer || /\\item/.test(lines[0])) return undefined;
    return { head: lines[0], code: lines.slice(1, end), length: end + 1 };
  },

  link(label, url) {
    const text = label.replaceAll("\\", "/").replace(/[#$%&_{}]/g, "\\$&").replace(/[~^]/g, "\\$&{}");
    return `\\href{${url}}{${text}}\n`;
  },
  linkPattern: /^\\href\{(?<url>[^{}]+)\}\{(?<label>.*)\}$/,
};

class LatexContext extends DelimitedContext {
  override readonly needles: readonly string[] = ["\\begin{"];

  protected closerAfter(line: string): string | undefined {
    const closer = this.closer ?? endOf(line);
    return closer && line.includes(closer) ? undefined : closer;
  }
}

export const latex: TypeDefinition = typesetType({
  name: "latex",
  leader: "%",
  renderer,
  newContext: () => new LatexContext(),
  showsIndentation: true,
});
