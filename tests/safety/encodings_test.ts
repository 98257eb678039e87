import { testCases } from "../support/cases.ts";

const swapped = (text) =>
  text.replace(/[^]/g, (unit) => String.fromCharCode((unit.charCodeAt(0) % 256 << 8) | (unit.charCodeAt(0) >> 8)));

/** The ways in which one text gets saved. */
const FORMS = {
  "a byte order mark": (text) => `\ufeff${text}`,
  "UTF-16LE": (text) => ({ text: `\ufeff${text}`, encoding: "utf16le" }),
  "UTF-16BE with CRLF": (text) => ({ text: swapped(`\ufeff${text.replaceAll("\n", "\r\n")}`), encoding: "utf16le" }),
  "CRLF": (text) => text.replaceAll("\n", "\r\n"),
  "CR": (text) => text.replaceAll("\n", "\r"),
};
/** Forms that lose nothing in a file that is only read. */
const READ_FORMS = {
  ...FORMS,
  "mixed line ends": (text) => text.replace("\n", "\r\n").replace(/\n$/, "\r"),
  "no last newline": (text) => text.slice(0, -1),
  "Windows-1252": (text) => ({ text, encoding: "latin1" }),
  "decomposed accents in names": (text) => text.replaceAll("été", "été".normalize("NFD")),
};

const CLEAN = {
  "doc.md": '<!-- #pin "a.js" "été" -->\nRègle été::1\nEnd\n',
  "a.js": '// #snip "été"\none("ü");\ntwo();\n// #snip\n',
  "pimydoc": "[été::1]\nÜber.\nUnder.\n",
};
const UPDATED = '<!-- #pin "a.js" "été" -->\n\n```js\none("ü");\ntwo();\n```\n\n<!-- #endpin -->\n' +
  "Règle été::1\nRègle | | Über.\nRègle | | Under.\nEnd\n";

const saved = (file, form, save, updated) => ({
  name: `${file} with ${form}`,
  files: { ...CLEAN, [file]: save(CLEAN[file]) },
  args: ["update"],
  expect: { files: { "doc.md": updated } },
});

testCases("encodings", {
  cases: [
    ...Object.entries(FORMS).map(([form, save]) => saved("doc.md", form, save, save(UPDATED))),
    ...["a.js", "pimydoc"].flatMap((file) =>
      Object.entries(READ_FORMS).map(([form, save]) => saved(file, form, save, UPDATED))
    ),
    {
      name: "a Windows-1252 document takes no UTF-8",
      files: { ...CLEAN, "doc.md": READ_FORMS["Windows-1252"](CLEAN["doc.md"]) },
      args: ["update"],
      expect: { exit: 1, stderrHas: ["doc.md:1:1: error", "doc.md:2:1: error", "UTF-8"] },
    },
  ],
});

/** Each is a label, bytes, and their text by the WHATWG standard. Node 20's own decoders differ on all of them. */
const OLDER_ENCODINGS = [
  ["euc-kr", "8c63b9e6", "똠방"],
  ["big5", "8862", "\u00ca\u0304"],
  ["gbk", "a2e3", "€"],
  ["sjis", "80", "\x80"],
  ["koi8-u", "ae", "ў"],
  ["iso-8859-16", "aa", "Ș"],
  ["windows-1255", "ca", "\u05ba"],
  ["latin1", "80", "€"],
];

testCases("encoding=", {
  cases: [
    ...OLDER_ENCODINGS.map(([label, bytes, text]) => ({
      name: label,
      files: { "a.txt": { text: `${bytes}0a`, encoding: "hex" } },
      args: [],
      stdin: `#pin "a.txt" encoding=${label}\n`,
      expect: { stdout: `${text}\n` },
    })),
    ...[["euc-kr", "not valid euc-kr"], ["iso-2022-kr", "unknown encoding"]].map(([label, message]) => ({
      name: `${label}: ${message}`,
      files: { "a.txt": { text: "c9a10a", encoding: "hex" } },
      args: [],
      stdin: `#pin "a.txt" encoding=${label}\n`,
      expect: { exit: 1, stderrHas: [message] },
    })),
  ],
});
