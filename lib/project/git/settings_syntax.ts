// The syntax of Git's config files.

export interface Setting {
  /** `section.name` or `section.subsection.name`, all but the subsection in lower case. */
  key: string;
  value: string;
}

const ESCAPES: Record<string, string> = { "\n": "", n: "\n", t: "\t", b: "\b" };

/** The settings of a config file, in order. A line that Git would refuse is passed over. */
export function parseSettings(content: string): Setting[] {
  const text = content.replaceAll("\r\n", "\n");
  const token = /\s+|\[([\w.-]+)(?:[ \t]+"((?:[^"\\\n]|\\.)*)")?\]|([A-Za-z][\w-]*)[ \t]*(=)?|[^\n]+/y;
  const settings: Setting[] = [];
  let section = "";
  for (let match; (match = token.exec(text));) {
    const [, heading, subsection, name, equals] = match;
    if (heading) {
      section = heading.toLowerCase() + (subsection === undefined ? "" : `.${subsection.replace(/\\(.)/g, "$1")}`);
    } else if (name) {
      const { value, end } = equals ? valueAt(text, token.lastIndex) : { value: "true", end: token.lastIndex };
      settings.push({ key: `${section}.${name.toLowerCase()}`, value });
      token.lastIndex = end;
    }
  }
  return settings;
}

/** A value ends with its line or at a comment. White space around it counts only in quotes. */
function valueAt(text: string, start: number): { value: string; end: number } {
  let value = "";
  let spaces = "";
  let isQuoted = false;
  let at = start;
  for (; at < text.length && text[at] !== "\n"; at++) {
    const character = text[at];
    if (!isQuoted && (character === "#" || character === ";")) break;
    if (!isQuoted && (character === " " || character === "\t")) {
      if (value) spaces += character;
      continue;
    }
    value += spaces;
    spaces = "";
    if (character === '"') isQuoted = !isQuoted;
    else if (character === "\\") value += ESCAPES[text[++at]] ?? text[at] ?? "";
    else value += character;
  }
  return { value, end: at };
}
