// An editor for tests: it speaks the Language Server Protocol, as bytes, with `docsnip lsp`.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import process from "node:process";
import { PassThrough } from "node:stream";
import { pathToFileURL } from "node:url";
import { main } from "../../lib/cli/main.ts";
import { until } from "./sandbox.ts";

/** The server runs in this process, unless DOCSNIP names a build or `spawns` is set. */
function startServer(box, args, { spawns, onOutput }) {
  if (spawns || process.env.DOCSNIP) {
    const { child, ended } = box.start(args);
    child.stdout.on("data", onOutput);
    return { input: child.stdin, ended };
  }
  const input = new PassThrough();
  let stderr = "";
  const stream = (write) => ({ isTerminal: () => false, write: (bytes) => (write(Buffer.from(bytes)), true) });
  const ended = main(args, {
    cwd: box.root,
    env: process.env,
    stdin: { isTerminal: () => false, chunks: () => input },
    stdout: stream(onOutput),
    stderr: stream((bytes) => (stderr += bytes)),
  });
  return { input, ended: ended.then((code) => ({ code, stderr })) };
}

/** Declare it with `await using`. Files are named from the sandbox. */
export class Editor {
  /** Every message from the server. */
  received = [];
  /** Resolves to the server's `{ code, stderr }`. */
  ended;
  #box;
  #input;
  #unread = Buffer.alloc(0);
  #waiting = new Set();
  #lastId = 0;
  #documents = new Map();

  /** An editor that has opened the sandbox as its folder, and then the files `open`. */
  static async start(box, { open = [], initialize = {}, ...options } = {}) {
    const editor = new Editor(box, options);
    const params = { processId: null, rootUri: pathToFileURL(box.root).href, capabilities: {}, ...initialize };
    editor.capabilities = (await editor.request("initialize", params)).capabilities;
    editor.notify("initialized", {});
    for (const name of open) editor.open(name);
    return editor;
  }

  constructor(box, { args = ["lsp", "--stdio"], spawns } = {}) {
    this.#box = box;
    const { input, ended } = startServer(box, args, { spawns, onOutput: (bytes) => this.#take(bytes) });
    this.#input = input;
    this.ended = ended;
  }

  uri(name) {
    return pathToFileURL(this.#box.path(name)).href;
  }

  sendBytes(bytes) {
    this.#input.write(bytes);
  }

  sendBody(body) {
    this.sendBytes(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }

  notify(method, params) {
    this.sendBody(JSON.stringify({ jsonrpc: "2.0", method, params }));
  }

  /** Resolves to the result, or rejects with the server's error. */
  async request(method, params) {
    const id = ++this.#lastId;
    const answered = this.next((message) => message.id === id && !message.method);
    this.sendBody(JSON.stringify({ jsonrpc: "2.0", id, method, params }));
    const { result, error } = await answered;
    if (error) throw Object.assign(new Error(error.message), { code: error.code });
    return result;
  }

  /** The next message that passes `test`. */
  next(test) {
    const { promise, resolve } = Promise.withResolvers();
    this.#waiting.add({ test, resolve });
    return promise;
  }

  open(name, text = this.#box.read(name)) {
    this.#documents.set(name, { text, version: 1 });
    this.notify("textDocument/didOpen", { textDocument: { uri: this.uri(name), languageId: "", version: 1, text } });
  }

  close(name) {
    this.#documents.delete(name);
    this.notify("textDocument/didClose", { textDocument: { uri: this.uri(name) } });
  }

  /** An editor drops the byte order mark of a file that it loads. */
  text(name) {
    return this.#documents.get(name)?.text ?? this.#box.read(name).replace(/^\ufeff/, "");
  }

  /** Replaces the first `old` in an open document, without saving it. */
  type(name, old, text) {
    const document = this.#documents.get(name);
    const start = document.text.indexOf(old);
    assert.ok(start >= 0, `${name} has no ${old}`);
    const range = { start: positionAt(document.text, start), end: positionAt(document.text, start + old.length) };
    document.text = applyEdits(document.text, [{ range, newText: text }]);
    const textDocument = { uri: this.uri(name), version: ++document.version };
    this.notify("textDocument/didChange", { textDocument, contentChanges: [{ range, text }] });
  }

  /** A request about a file. `at` is some of its text, with `‸` where the cursor is if that is not at its start. */
  ask(method, name, at, params = {}) {
    let position;
    if (at !== undefined) {
      const start = this.text(name).indexOf(at.replace("‸", ""));
      assert.ok(start >= 0, `${name} has no ${at}`);
      position = positionAt(this.text(name), start + Math.max(0, at.indexOf("‸")));
    }
    const range = position && { start: position, end: position };
    return this.request(`textDocument/${method}`, {
      textDocument: { uri: this.uri(name) },
      position,
      range,
      ...params,
    });
  }

  /** The text of a file in a range. */
  textIn(name, { start, end }) {
    const text = this.text(name);
    return text.slice(offsetAt(text, start), offsetAt(text, end));
  }

  /** The texts that a workspace edit would give, by file name. */
  preview({ changes }) {
    return Object.fromEntries(
      Object.entries(changes).map(([uri, edits]) => [this.nameOf(uri), applyEdits(this.text(this.nameOf(uri)), edits)]),
    );
  }

  nameOf(uri) {
    return decodeURIComponent(uri.slice(this.uri(".").length + 1));
  }

  /** The latest diagnostics of a file, if the server has sent any for its present version. */
  latest(name) {
    const { params } =
      this.received.findLast(({ method, params }) =>
        method === "textDocument/publishDiagnostics" && params.uri === this.uri(name)
      ) ?? {};
    return params?.version === this.#documents.get(name)?.version ? params?.diagnostics : undefined;
  }

  /** Waits until a file's diagnostics have just these codes, and returns them. */
  async expect(name, ...codes) {
    const now = () => this.latest(name)?.map(({ code }) => code).join(" ");
    await until(() => now() === codes.join(" "), () => `${name} has [${codes}], and not [${now()}]`);
    return this.latest(name);
  }

  async [Symbol.asyncDispose]() {
    this.#input.end();
    assert.equal((await this.ended).stderr, "");
    assert.doesNotMatch(JSON.stringify(this.received), /internal error/);
  }

  #take(bytes) {
    this.#unread = Buffer.concat([this.#unread, bytes]);
    for (let header; (header = /^Content-Length: (\d+)\r\n\r\n/.exec(this.#unread.toString("latin1", 0, 40)));) {
      const end = header[0].length + Number(header[1]);
      if (this.#unread.length < end) return;
      const message = JSON.parse(this.#unread.subarray(header[0].length, end));
      this.#unread = this.#unread.subarray(end);
      this.received.push(message);
      for (const waiter of this.#waiting) {
        if (waiter.test(message) && this.#waiting.delete(waiter)) waiter.resolve(message);
      }
    }
  }
}

const linesOf = (text) => text.split(/(?<=\n|\r(?!\n))/);

function positionAt(text, offset) {
  const lines = linesOf(`${text.slice(0, offset)}|`);
  return { line: lines.length - 1, character: lines.at(-1).length - 1 };
}

function offsetAt(text, { line, character }) {
  const lines = linesOf(text);
  return lines.slice(0, line).join("").length + Math.min(character, (lines[line] ?? "").replace(/[\r\n]+$/, "").length);
}

export function applyEdits(text, edits) {
  const placed = edits.map(({ range, newText }) => [offsetAt(text, range.start), offsetAt(text, range.end), newText]);
  return placed.sort(([a], [b]) => a - b)
    .reduceRight((text, [start, end, newText]) => text.slice(0, start) + newText + text.slice(end), text);
}
