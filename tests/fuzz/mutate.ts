import { Buffer } from "node:buffer";

/** A seeded source of whole numbers below a bound. */
export function randomFrom(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  return (below) => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) % below;
  };
}

const SCRAPS = [
  ..."\n\n\r\t \"'`\\/*#<>[](){}:=,.-~$&|@%^!?;\0",
  ...[
    "\r\n",
    "\n\n",
    "```",
    "~~~",
    "<!--",
    "-->",
    "*/",
    "/*",
    "//",
    '"""',
    "    ",
    "> ",
    "- ",
    "../",
    "$&",
    "{{",
    "}}",
  ],
  ...["__proto__", "constructor", "0", "-1", "99999999999999999999", "é", "\u00a0", "\u2028", "\ufeff", "𝒳", "“"],
].map((scrap) => Buffer.from(scrap).toString("latin1")).concat("\xff", "\xc3");

/** Changes `text`, which has one character for each byte, in a few places. `others` lend lines of the same syntax. */
export function mutate(text, others, random) {
  const pick = (list) => list[random(list.length)];
  const linesOf = (text) => text.split(/(?<=\n)/);
  for (let count = 1 + random(4); count > 0; count--) {
    const at = random(text.length + 1);
    const end = at + 1 + random(12);
    const lines = linesOf(text);
    const line = random(lines.length);
    const edits = [
      () => text.slice(0, at) + pick(SCRAPS) + text.slice(at),
      () => text.slice(0, at) + pick(SCRAPS) + text.slice(at + 1),
      () => text.slice(0, at) + text.slice(end),
      () => text.slice(0, at),
      () => lines.toSpliced(line, 1).join(""),
      () => lines.toSpliced(line, 0, pick(lines)).join(""),
      () => lines.toSpliced(line, 0, pick(linesOf(pick(others)))).join(""),
      () => lines.toSpliced(line, 0, pick(others)).join(""),
      () => text.replaceAll("\n", pick(["\r\n", "\r"])),
    ];
    // Now and then a piece is repeated very often, which shows work that grows faster than the input.
    if (random(150) === 0) {
      return text.slice(0, at) + pick([text.slice(at, end), pick(SCRAPS), lines[line]]).repeat(30_000) + text.slice(at);
    }
    text = pick(edits)();
  }
  return text;
}
