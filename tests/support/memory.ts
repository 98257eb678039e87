import { Buffer } from "node:buffer";
import path from "node:path";
import { parseDocsrc } from "../../lib/document/doctitles/docsrc.ts";
import { Doctitles } from "../../lib/document/doctitles/doctitles.ts";
import { Expander } from "../../lib/document/rewrite/expander.ts";
import { Resolver } from "../../lib/document/resolve/resolver.ts";
import { DocsnipError } from "../../lib/diagnostics/mod.ts";

const ROOT = path.resolve("/project");
const MAX_OUTPUT_BYTES = 256 * 2 ** 20;

/** docsnip streams any amount, but a test holds all of it. */
export class TooMuchOutput extends Error {}

/** A reader over `{ name: content }`. `reads` lists what was opened. */
export function memoryReader(files) {
  const nameOf = (file) => path.relative(ROOT, file).replaceAll(path.sep, "/");
  const reads = [];
  return {
    allowedHosts: [],
    rootOf: () => ROOT,
    reads,
    nameOf,
    exists: (file) => Object.keys(files).some((name) => `${name}/`.startsWith(`${nameOf(file)}/`)),
    mayRead: () => true,
    locate(file) {
      if (Object.hasOwn(files, nameOf(file))) return file;
      throw new DocsnipError(`no file ${nameOf(file)}`);
    },
    peek: (file) => (reads.push(nameOf(file)), Buffer.from(files[nameOf(file)])),
    fetch: (url) => Promise.reject(new DocsnipError(`no network for ${url}`)),
    glob: () => [],
  };
}

/** A reader's `fetch` that gives `textOf(url)`, but only once `count` fetches have started. `started` lists them. */
export function fetchTogether(count, textOf) {
  const started = [];
  const { promise: allStarted, resolve } = Promise.withResolvers();
  const fetch = async (url) => {
    if (started.push(url) === count) resolve();
    await allStarted;
    return { bytes: new TextEncoder().encode(textOf(url)) };
  };
  return { fetch, started };
}

/**
 * Runs a document through the expander with no disk. `chunks` is a content or a list of them. By default it acts as
 * `update` does; a file named `pimydoc` gives doctitles.
 */
export async function rewrite(chunks, { name = "doc.md", files = {}, reader = memoryReader(files), ...options } = {}) {
  const [pieces, diagnostics, changes] = [[], [], []];
  let length = 0;
  const expander = new Expander({
    path: path.join(ROOT, name),
    name,
    resolver: new Resolver(reader),
    doctitles: files.pimydoc && new Doctitles(await parseDocsrc(String(files.pimydoc), "pimydoc", () => {})),
    oneShotPins: "ignore",
    keptPins: "refresh",
    onDiagnostic: (diagnostic) => diagnostics.push(diagnostic),
    onChange: (change) => changes.push(change),
    ...options,
  }, (bytes) => {
    if ((length += bytes.length) > MAX_OUTPUT_BYTES) throw new TooMuchOutput();
    pieces.push(Buffer.from(bytes));
  });
  for (const chunk of [chunks].flat()) {
    const bytes = Buffer.from(chunk);
    await expander.write(bytes);
    // A reader reuses its buffer, so the expander must have kept nothing of it.
    bytes.fill(0x23);
  }
  await expander.end();
  const bytes = Buffer.concat(pieces);
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  return { bytes, text: bytes.toString(), diagnostics, errors, changes };
}
