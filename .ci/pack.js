// Packs a bundle for `deno compile`. Such a binary copies all of its files on each start, and an `import()` takes it
// milliseconds. So the files that every run loads become one script, and the others are compressed until they are needed.
import zlib from "node:zlib";
import { toCommonJs } from "./bundle.js";

export const PACKED_FOLDER = "packed";

/** The files to compile: `entry`, and the folder {@link PACKED_FOLDER}. */
export async function pack({ files, staticImports }, entry) {
  const loadedAtStart = new Set([entry]);
  for (const name of loadedAtStart) for (const imported of staticImports.get(name)) loadedAtStart.add(imported);
  const packed = new Map();
  const ready = [];
  for (const [name, code] of files) {
    // The parentheses make V8 compile the function at once, and so keep it in its code cache.
    const source = `(function (require, module, exports) {${await toCommonJs(code)}})`;
    if (loadedAtStart.has(name)) ready.push(`${JSON.stringify(`./${name}`)}: ${source}`);
    else packed.set(`${PACKED_FOLDER}/${name}.br`, zlib.brotliCompressSync(`${source}\n//# sourceURL=${name}`));
  }
  const folder = `new URL("${PACKED_FOLDER}/", import.meta.url)`;
  return packed.set(entry, `(${start})({${ready}}, () => ${folder}, ${JSON.stringify(`./${entry}`)});`);
}

/** Runs in the binary, which gets its text. */
function start(ready, folder, entry) {
  const modules = new Map();
  const unpack = (name) => {
    const bytes = require("node:zlib").brotliDecompressSync(Deno.readFileSync(new URL(`${name}.br`, folder())));
    return (0, eval)(new TextDecoder().decode(bytes));
  };
  function require(name) {
    if (name.startsWith("node:")) return globalThis.process.getBuiltinModule(name);
    if (!modules.has(name)) {
      const module = { exports: {} };
      modules.set(name, module);
      (ready[name] ?? unpack(name))(require, module, module.exports);
    }
    return modules.get(name).exports;
  }
  require(entry);
}
