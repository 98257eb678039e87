import assert from "node:assert/strict";
import { testCases } from "../support/cases.ts";
import { Sandbox } from "../support/sandbox.ts";
import { serve } from "../support/server.ts";

testCases("include-codeblock", {
  prefix: ["as", "include-codeblock"],
  cases: [{
    name: "a template named by book.json cannot lie outside the project",
    files: {
      "secret.hbs": "secret",
      "p/book.json": '{"pluginsConfig":{"include-codeblock":{"template":"../secret.hbs"}}}',
      "p/a.js": "1",
      "p/d.md": "[import](a.js)",
    },
    cwd: "p",
    args: ["d.md"],
    expect: { exit: 1, stdoutLacks: ["secret"], stderrHas: ["outside the project"] },
  }],
});

Deno.test("include-codeblock: a URL needs --allow-net", async () => {
  await using site = serve({ "/a.js": () => new Response("one\ntwo\n") });
  using box = new Sandbox({ "d.md": `[import:2-2](${site.url}/a.js)` });
  assert.deepEqual([(await box.run(["as", "include-codeblock", "d.md"])).code, site.requests], [1, []]);
  const { stdout } = await box.run(["--allow-net", site.host, "as", "include-codeblock", "d.md"]);
  assert.equal(stdout, "``` javascript\ntwo\n```\n");
});
