// Packs a bundle for `deno compile`. Such a binary copies all of its files on each start, and an `import()` takes it
// milliseconds. So the files that every run loads become one script, and the others are compressed until they are needed.
import zlib from "node:zlib";
import { toCommonJs } from "./bundle.js";

export const PACKED_FOLDER = "packed";
/** What V8 has compiled of the one script. It may be empty. */
export const CODE_CACHE = `${PACKED_FOLDER}/everyday.cache`;

/** The files to compile, by name. `cli.js` is the program, and `train.js` is the same but adds to the code cache on disk. */
export async function pack({ files, staticImports }) {
  const loadedAtStart = new Set(["cli.js"]);
  for (const name of loadedAtStart) for (const imported of staticImports.get(name)) loadedAtStart.add(imported);
  const packed = new Map();
  const everyday = [];
  for (const [name, code] of files) {
    const source = `(function (require, module, exports) {${await toCommonJs(code)}})`;
    if (loadedAtStart.has(name)) everyday.push(`"./${name}": ${source}`);
    else packed.set(`${PACKED_FOLDER}/${name}.br`, zlib.brotliCompressSync(source));
  }
  const folder = `new URL("${PACKED_FOLDER}/", import.meta.url)`;
  return packed
    .set(`${PACKED_FOLDER}/everyday.js`, `({${everyday}})`)
    .set(CODE_CACHE, "")
    .set("cli.js", `(${start})(${folder});`)
    .set("train.js", `(${start})(${folder}, Deno.env.get("CODE_CACHE"));`);
}

/** Runs in the binary, which gets its text. */
function start(folder, cacheInTraining) {
  const { process } = globalThis;
  const { Script } = process.getBuiltinModule("node:vm");
  const cache = Deno.readFileSync(cacheInTraining ?? new URL("everyday.cache", folder));
  const script = new Script(Deno.readTextFileSync(new URL("everyday.js", folder)), {
    filename: "everyday.js",
    cachedData: cache.length > 0 ? cache : undefined,
  });
  if (cacheInTraining) {
    if (script.cachedDataRejected) throw new Error("V8 refuses the code cache that it made");
    process.on("exit", () => Deno.writeFileSync(cacheInTraining, script.createCachedData()));
  }
  const everyday = script.runInThisContext();
  const modules = new Map();

  function unpack(filename) {
    const bytes = require("node:zlib").brotliDecompressSync(Deno.readFileSync(new URL(`${filename}.br`, folder)));
    return new Script(new TextDecoder().decode(bytes), { filename }).runInThisContext();
  }

  function require(name) {
    if (name.startsWith("node:")) return process.getBuiltinModule(name);
    if (!modules.has(name)) {
      const module = { exports: {} };
      modules.set(name, module);
      (everyday[name] ?? unpack(name))(require, module, module.exports);
    }
    return modules.get(name).exports;
  }

  require("./cli.js");
}
