// What counts as a source on the wire. Most tests run the program, so that they hold for each of its builds.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import zlib from "node:zlib";
import { fetchSource } from "../../lib/project/fetch.ts";
import { redactUrl } from "../../lib/text/urls.ts";
import { Sandbox, until } from "../support/sandbox.ts";
import { serve } from "../support/server.ts";

const TEXT = Array.from({ length: 3000 }, (_, line) => `line ${line * 7919}\n`).join("");
const PACKERS = { gzip: zlib.gzipSync, deflate: zlib.deflateSync, br: zlib.brotliCompressSync };

function answer(status, headers = "", body = "", length = Buffer.byteLength(body)) {
  const framing = length === null ? "" : `content-length: ${length}\r\n`;
  const head = `HTTP/1.1 ${status} X\r\nconnection: close\r\n${framing}${headers && `${headers}\r\n`}\r\n`;
  return Buffer.concat([Buffer.from(head), Buffer.from(body)]);
}

/** Expands a pin of a URL whose loopback server sends exactly `bytes`. */
async function expandWith(bytes, options = "") {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  (async () => {
    using connection = await listener.accept();
    await connection.read(new Uint8Array(4096));
    await ReadableStream.from([bytes]).pipeTo(connection.writable);
  })().catch(() => {});
  using box = new Sandbox();
  const stdin = `#pin "http://127.0.0.1:${listener.addr.port}/a.txt"${options}\n`;
  return { stdin, ...await box.run(["--allow-net", "127.0.0.1"], { stdin }) };
}

const REFUSED = {
  "an empty 202": [answer(202), /answered 202/],
  "204": [answer(204, "", "", null), /answered 204/],
  "206": [answer(206, "content-range: bytes 0-3/9", "one\n"), /answered 206/],
  "304 with a location": [answer(304, "location: /b", "", null), /answered 304/],
  "a short body": [answer(200, "", "one\n", 100), /cannot fetch/],
  "chunks with no end": [answer(200, "transfer-encoding: chunked", "4\r\none\n\r\n", null), /cannot fetch/],
  "gzip with no checksum": [answer(200, "content-encoding: gzip", zlib.gzipSync(TEXT).subarray(0, -8)), /cut short/],
  "gzip with no bytes": [answer(200, "content-encoding: gzip"), /cut short/],
  "gzip that unpacks past the limit": [
    answer(200, "content-encoding: gzip", Buffer.concat(Array(65).fill(zlib.gzipSync(Buffer.alloc(1 << 20, "a"))))),
    /limit of 64 MiB/,
  ],
  ...Object.fromEntries(
    Object.entries(PACKERS).map(([coding, pack]) => [
      `a cut ${coding} stream`,
      [answer(200, `content-encoding: ${coding}`, pack(TEXT).subarray(0, 2000)), /cut short/],
    ]),
  ),
};

for (const [name, [bytes, reason]] of Object.entries(REFUSED)) {
  Deno.test(`${name} is no source`, async () => {
    const { code, stdin, stdout, stderr } = await expandWith(bytes);
    assert.deepEqual([code, stdout], [1, stdin]);
    assert.match(stderr, reason);
  });
}

const typed = (charset, body) => answer(200, `content-type: text/plain; charset=${charset}`, body);
const TAKEN = {
  "an empty 200": [answer(200), ""],
  "a body that ends with its connection": [answer(200, "", TEXT, null), TEXT],
  "euc-kr": [typed('"EUC-KR"', Buffer.from("8c63b9e60a", "hex")), "똠방\n"],
  "UTF-16 with no byte order mark": [typed("utf-16le", Buffer.from("é\n", "utf16le")), "é\n"],
  "an unknown charset": [typed("utf8mb4", "é\n"), "é\n"],
  "a wrong charset, with encoding=": [typed("iso-8859-1", "é\n"), "é\n", " encoding=utf-8"],
  ...Object.fromEntries(
    Object.entries(PACKERS).map((
      [coding, pack],
    ) => [coding, [answer(200, `content-encoding: ${coding}`, pack(TEXT)), TEXT]]),
  ),
};

for (const [name, [bytes, text, options]] of Object.entries(TAKEN)) {
  Deno.test(`an answer is read: ${name}`, async () => {
    const { code, stdout, stderr } = await expandWith(bytes, options);
    assert.deepEqual([code, stderr, stdout], [0, "", text]);
  });
}

Deno.test("429 and 5xx are tried twice more, unless the server asks for a long wait", async () => {
  const statuses = [429, 503, 200];
  await using site = serve({
    "/flaky": () => new Response("one\n", { status: statuses.shift() }),
    "/down": () => new Response("", { status: 500 }),
    "/later": () => new Response("", { status: 429, headers: { "retry-after": "3600" } }),
  });
  using box = new Sandbox();
  const paths = ["/flaky", "/down", "/later", "/missing"];
  const stdin = paths.map((path) => `#pin "${site.url}${path}"\n`).join("");
  const { stdout, stderr } = await box.run(["--allow-net", site.host], { stdin });
  assert.ok(stdout.startsWith("one\n#pin"));
  assert.match(stderr, /answered 500\n.*answered 429\n.*answered 404\n/);
  assert.deepEqual(paths.map((path) => site.requests.filter((asked) => asked === path).length), [3, 3, 1, 1]);
});

Deno.test("a password goes to its own server alone", async () => {
  const echo = (request) => new Response(`${request.headers.get("authorization")}\n`);
  await using other = serve({ "/echo": echo });
  await using site = serve({
    "/echo": echo,
    "/near": (request) => Response.redirect(new URL("/echo", request.url)),
    "/far": () => Response.redirect(`${other.url}/echo`),
  });
  using box = new Sandbox();
  const stdin = ["echo", "near", "far"].map((path) => `#pin "http://me:p%40ss@${site.host}/${path}"\n`).join("");
  const { stdout } = await box.run(["--allow-net", "127.0.0.1"], { stdin });
  assert.equal(stdout, `${`Basic ${btoa("me:p@ss")}\n`.repeat(2)}null\n`);
});

Deno.test("no failure to fetch shows a password", async () => {
  await using other = serve({});
  await using site = serve({ "/far": () => Response.redirect(`http://me:secret@${other.host}/`) });
  const urls = [`${site.host}/missing`, `${site.host}/far`, other.host].map((rest) => `http://me:secret@${rest}`);
  for (const url of [...urls, `http://me:a/secret@${site.host}/`]) {
    const isRedacted = ({ message, hint }) => message.includes("***@") && !`${message}${hint}`.includes("secret");
    await assert.rejects(fetchSource(url, { allowedHosts: [site.host] }), isRedacted, url);
  }
});

Deno.test("no diff shows a pin's password", async () => {
  await using site = serve({ "/a.js": () => new Response('open("db://me:example@host");\n') });
  using box = new Sandbox({ "a.md": `<!-- #pin "http://me:secret@${site.host}/a.js" -->\n` });
  for (const format of ["text", "json"]) {
    const { stdout, stderr } = await box.run(["check", "--format", format, "--allow-net", site.host]);
    assert.match(stdout, /http:\/\/\*\*\*@[^]*me:example@host/);
    assert.doesNotMatch(stdout + stderr, /secret/);
  }
});

Deno.test("redactUrl hides the name and the password, and nothing else", () => {
  for (const credentials of ["me:pw", "token", ":pw", "me:p@w", "me:p w", "me:p/w", "me:p#w", "me@home:pw"]) {
    assert.equal(redactUrl(`https://${credentials}@example.com/@a`), "https://***@example.com/@a");
  }
  for (const text of ["http://example.com:80/@a", "http://[::1]:80/a@b", "http://example.com?a:b@c", "a:b@c/d.js"]) {
    assert.equal(redactUrl(text), text);
  }
});

Deno.test("eight downloads run at a time, and a failed one gives up its turn", async () => {
  const gate = Promise.withResolvers();
  await using site = serve({ "/held": () => gate.promise.then(() => new Response("", { status: 404 })) });
  const downloads = Array.from({ length: 30 }, () => fetchSource(`${site.url}/held`, { allowedHosts: [site.host] }));
  const outcomes = Promise.allSettled(downloads);
  await until(() => site.requests.length >= 8, "eight have begun");
  // A request of the test's own gives a ninth download the time to show itself.
  await (await fetch(`${site.url}/other`)).text();
  const begun = site.requests.filter((path) => path === "/held").length;
  gate.resolve();
  assert.ok((await outcomes).every(({ reason }) => /answered 404/.test(reason.message)));
  assert.deepEqual([begun, site.requests.length], [8, 31]);
});
