import { testCases } from "../support/cases.ts";

testCases("snippetysnip", {
  prefix: ["as", "snippetysnip"],
  cases: [{
    name: "in a document of mixed line ends, a marker's CR stays and is copied",
    files: { "a.c": "// snippetysnip_begin:x\n1\n// snippetysnip_end\n", "d.md": "a\n# snippetysnip:a.c:x \r\nb" },
    args: ["d.md"],
    expect: { stdout: "a\n# snippetysnip:a.c:x \r\n\n1\n\n# snippetysnip_end:a.c:x \r\nb\n" },
  }, {
    name: "an end marker that touches its comment's end is found again",
    files: {
      "a.c": "// snippetysnip_begin:x\n1\n// snippetysnip_end\n",
      "d.md": "<!-- snippetysnip:a.c:x:()-->\nold\n<!-- snippetysnip_end:a.c:x-->\n",
    },
    args: ["d.md"],
    expect: { stdout: "<!-- snippetysnip:a.c:x:()-->\n\n1\n\n<!-- snippetysnip_end:a.c:x-->\n" },
  }],
});

testCases("check as snippetysnip", {
  prefix: ["check", "as", "snippetysnip"],
  cases: [{
    name: "a document that would be printed otherwise is stale",
    files: { "a.c": "// snippetysnip_begin:x\nnew\n// snippetysnip_end\n", "d.md": "# snippetysnip:a.c:x \n" },
    args: ["d.md"],
    expect: { exit: 1, stdoutHas: ["+new"] },
  }],
});
