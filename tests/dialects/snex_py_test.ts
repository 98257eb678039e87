import assert from "node:assert/strict";
import { testCases } from "../support/cases.ts";
import { Sandbox } from "../support/sandbox.ts";
import { serve } from "../support/server.ts";

testCases("snex-py", {
  prefix: ["as", "snex-py"],
  cases: [{
    name: "a config cannot write outside the project",
    files: {
      "p/snex.conf.yaml": "s: {path: a.py, output_prefix: ../../}\n",
      "p/a.py": "# :snippet a\n1\n# :endsnippet\n",
    },
    cwd: "p",
    args: ["run"],
    expect: { exit: 1, stderrHas: ["outside the project"], files: { "a.md": null } },
  }],
});

Deno.test("snex-py: a URL needs --allow-net, and an error page fails", async () => {
  await using site = serve({ "/a.py": () => new Response("# :snippet a\n1\n# :endsnippet\n") });
  using box = new Sandbox({
    "snex.conf.yaml": `s: {path: "${site.url}/a.py", output_template: "{{fname}} {{snippet}}"}\n`,
  });
  assert.deepEqual([(await box.run(["as", "snex-py", "run"])).code, site.requests], [1, []]);
  const allowed = ["--allow-net", site.host, "as", "snex-py", "run"];
  assert.equal((await box.run(allowed)).code, 0);
  assert.equal(box.read("snippets/s-a.md"), "a.py 1");
  box.write({ "snex.conf.yaml": `s: {path: "${site.url}/gone.py"}\n` });
  const failed = await box.run(allowed);
  assert.equal(failed.code, 1);
  assert.match(failed.stderr, /404/);
});
