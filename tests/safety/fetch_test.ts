import assert from "node:assert/strict";
import { fetchSource } from "../../lib/project/fetch.ts";
import { Sandbox } from "../support/sandbox.ts";
import { serve } from "../support/server.ts";

const redirect = (location) => () => new Response(null, { status: 302, headers: { location } });

Deno.test("a URL is fetched only from an allowed host, once, through redirects", async () => {
  await using site = serve({ "/old.js": redirect("/a.js"), "/a.js": () => new Response("one();\ntwo();\n") });
  using box = new Sandbox();
  const stdin = `#pin "${site.url}/old.js" lines=2\n#pin "${site.url}/old.js" lines=1\n`;
  const refused = await box.run([], { stdin });
  assert.deepEqual([refused.code, refused.stdout, site.requests], [1, stdin, []]);
  assert.ok(refused.stderr.includes(`--allow-net ${site.host}`));
  assert.equal((await box.run(["--allow-net", "127.0.0.1"], { stdin })).stdout, "two();\none();\n");
  assert.deepEqual(site.requests, ["/old.js", "/a.js"]);
});

Deno.test("a redirect to a host that is not allowed is not followed", async () => {
  await using other = serve({});
  await using site = serve({
    "/away": redirect(`${other.url}/a`),
    "/file": redirect("file:///a"),
    "/loop": redirect("/loop"),
  });
  const fetched = (path) => fetchSource(site.url + path, { allowedHosts: [site.host] });
  await assert.rejects(fetched("/away"), /redirects to .* not allowed/);
  assert.deepEqual(other.requests, []);
  await assert.rejects(fetched("/file"), /not an http\(s\) URL/);
  await assert.rejects(fetched("/loop"), /limit of 10 redirects/);
});

Deno.test("a bad status, a stall and an endless answer are errors that say so", async () => {
  const block = new Uint8Array(1 << 20);
  await using site = serve({
    "/stall": () => new Response(new ReadableStream()),
    "/endless": () => new Response(new ReadableStream({ pull: (controller) => controller.enqueue(block) })),
  });
  const fetched = (path, timeoutSeconds) => fetchSource(site.url + path, { allowedHosts: [site.host], timeoutSeconds });
  await assert.rejects(fetched("/missing"), /answered 404/);
  await assert.rejects(fetched("/stall", 0.2), /limit of 0.2 seconds/);
  await assert.rejects(fetched("/endless"), /limit of 64 MiB/);
});

Deno.test("a fetched page cannot pin a local file", async () => {
  await using site = serve({ "/page.md": () => new Response('#pin "/private.txt"\n') });
  using box = new Sandbox({ "private.txt": "private\n" });
  const { code, stdout } = await box.run(["--allow-net", site.host], { stdin: `#pin "${site.url}/page.md"\n` });
  assert.deepEqual([code, stdout.includes("private"), site.requests], [1, false, ["/page.md", "/private.txt"]]);
});
