// Bundles docsnip with its dependencies, for the npm package and for both binaries.
// The bundle is split at each `import()`, which keeps parsers and dialects out of start-up.
import { build, transform } from "esbuild";
import fs from "node:fs";
import { isBuiltin } from "node:module";
import path from "node:path";
import { REPOSITORY } from "./dependencies.js";

/** What an everyday run loads. All of it goes into one file, because Node spends more on finding a file than on its code. */
const EVERYDAY = ["cli/process_host.ts", "cli/commands/expand.ts", "cli/commands/update.ts", "cli/commands/check.ts"];

/** The files that can start a program, and what stands in for each. */
const STAND_INS = [
  // A bundle has its packages in it, and needs no help to find them.
  [/from_source\.ts$/, "export const importFromSource = (load) => load();"],
  // This asks npm and Yarn for their folders, which docsnip's language server never does.
  [/vscode-languageserver.lib.node.files\.js$/, "module.exports = {};"],
];

/**
 * Bundles `entries`, a map of output names to source files. The result has `files`, a map of file names to ES modules,
 * `staticImports`, the names that each of those loads at once, and `packages`, the folders of the dependencies in them.
 */
export async function bundle(entries, extension = ".js") {
  const { outputFiles, metafile, warnings } = await build({
    absWorkingDir: REPOSITORY,
    entryPoints: entries,
    outdir: "dist",
    outExtension: { ".js": extension },
    write: false,
    metafile: true,
    bundle: true,
    splitting: true,
    minify: true,
    format: "esm",
    platform: "node",
    target: "node20",
    // The `main` of some packages is in the UMD form, whose imports a bundler cannot see.
    mainFields: ["module", "main"],
    // Its `main` also hooks into `require`.
    alias: { handlebars: "handlebars/dist/cjs/handlebars.js" },
    // V8 expands each `\p{L}` of a literal when it loads the file, and that of a `new RegExp` only when it is used.
    supported: { "regexp-unicode-property-escapes": false },
    legalComments: "none",
    tsconfigRaw: { compilerOptions: { verbatimModuleSyntax: true } },
    logLevel: "warning",
    plugins: [npmSpecifiers, builtInModules, standIns, everydayChunk, everydayImports],
  });
  if (warnings.length > 0) throw new Error("the bundle has warnings");
  const outputs = Object.values(metafile.outputs);
  const inputs = outputs.flatMap(({ inputs }) => Object.keys(inputs).filter((name) => inputs[name].bytesInOutput > 0));
  const packages = inputs.flatMap((name) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(name) ?? []);
  return {
    files: new Map(outputFiles.map((file) => [path.basename(file.path), file.text])),
    staticImports: new Map(
      Object.entries(metafile.outputs).map(([file, { imports }]) => [
        path.basename(file),
        imports.filter(({ kind, external }) => kind === "import-statement" && !external)
          .map((imported) => path.basename(imported.path)),
      ]),
    ),
    packages: [...new Set(packages)].sort().map((folder) => path.resolve(REPOSITORY, folder)),
  };
}

/** One file of a bundle as CommonJS. */
export async function toCommonJs(module) {
  const options = { format: "cjs", minify: true, supported: { "dynamic-import": false } };
  // esbuild would copy each property of a built-in module, for the sake of its default export.
  const direct = module.replace(/import ([\w$]+) from("node:[\w/]+");/g, "var $1=require($2);");
  const { code, warnings } = await transform(withPlainExports(direct), options);
  if (warnings.length > 0) throw new Error(warnings[0].text);
  return `"use strict";${code}`;
}

/** One getter for each export. esbuild would define two, one after the other, and every start would pay for them. */
function withPlainExports(module) {
  return module.replace(/export\{([\w$, ]+)\};\n$/, (_, list) => {
    const getters = list.split(",").map((item) => item.split(" as "))
      .map(([local, name = local]) => `get ${name}(){return ${local}}`);
    return `module.exports=Object.defineProperty({${getters}},"__esModule",{value:true});`;
  });
}

/** Deno's `npm:name@1/part` is `name/part` in node_modules. */
const npmSpecifiers = {
  name: "npm specifiers",
  setup({ onResolve, resolve }) {
    onResolve(
      { filter: /^npm:/ },
      ({ path, kind, resolveDir }) => resolve(path.replace(/^npm:(.[^@]*)@[^/]*/, "$1"), { kind, resolveDir }),
    );
  },
};

/**
 * Imports each built-in module in one place, with the `node:` that Deno needs. As CommonJS, each import of a module
 * copies all of its properties; and an ES module has no `require` for the dependencies that call it.
 */
const builtInModules = {
  name: "built-in modules",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^[a-z][a-z\d_:/]*$/ }, ({ path, kind, namespace }) => {
      if (!isBuiltin(path)) return undefined;
      const name = path.replace(/^(?!node:)/, "node:");
      if (kind === "dynamic-import" || namespace !== "file") return { path: name, external: true };
      return { path: name, namespace: kind === "require-call" ? "required" : "imported" };
    });
    onLoad({ filter: /./, namespace: "required" }, ({ path }) => ({ contents: `export * from "${path}";` }));
    onLoad({ filter: /./, namespace: "imported" }, async ({ path }) => {
      const names = Object.keys((await import(path)).default).filter((name) => name !== "default");
      const exports = names.map((name) => `export const ${name} = /* @__PURE__ */ (() => builtIn.${name})();`);
      return { contents: `import builtIn from "${path}"; export default builtIn; ${exports.join(" ")}` };
    });
  },
};

const standIns = {
  name: "stand-ins",
  setup({ onLoad }) {
    for (const [filter, contents] of STAND_INS) onLoad({ filter, namespace: "file" }, () => ({ contents }));
  },
};

/** An `import()` takes Deno milliseconds even when its code is loaded, so that of an everyday file becomes static. */
const everydayImports = {
  name: "everyday imports",
  setup({ onLoad }) {
    onLoad({ filter: /[\\/]cli(?:[\\/]table)?\.ts$/, namespace: "file" }, ({ path: file }) => {
      let imports = "";
      const code = fs.readFileSync(file, "utf8").replace(/import\("(\.[^"]+)"\)/g, (call, name, at) => {
        const target = path.resolve(path.dirname(file), name);
        if (!EVERYDAY.some((everyday) => path.join(REPOSITORY, "lib", everyday) === target)) return call;
        imports += `import * as everyday${at} from "${name}";`;
        return `Promise.resolve(everyday${at})`;
      });
      return { contents: code + imports, loader: "ts" };
    });
  },
};

/** esbuild keeps files together when the same entries reach them, so each of our entries is made to reach all of these. */
const everydayChunk = {
  name: "everyday chunk",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^\..*\.ts$/ }, ({ path: name, kind, resolveDir }) => {
      if (kind !== "dynamic-import" && kind !== "entry-point") return undefined;
      return { path: path.relative(REPOSITORY, path.resolve(resolveDir, name)), namespace: "entry" };
    });
    onLoad({ filter: /./, namespace: "entry" }, ({ path: name }) => ({
      contents: EVERYDAY.map((file) => `import "./lib/${file}";`).join("") +
        `export * from ${JSON.stringify(`./${name}`)};`,
      resolveDir: REPOSITORY,
    }));
  },
};
