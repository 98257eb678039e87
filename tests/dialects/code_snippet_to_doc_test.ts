import { testCases } from "../support/cases.ts";

testCases("code-snippet-to-doc", {
  prefix: ["as", "code-snippet-to-doc"],
  cases: [{
    name: "a pattern that backtracks without end meets the limit",
    files: {
      "a.txt": `${"a".repeat(60)}!\n`.repeat(200),
      "d.md": "<!-- code_snippet_start:a.txt:r/^(a+)+$/:2 -->\n<!-- code_snippet_end -->\n",
    },
    args: ["-i", "d.md"],
    expect: { exit: 1, stderrHas: ["d.md:1"] },
  }, {
    name: "a document that is also a source is read as this run leaves it",
    files: {
      "a.txt": "new\n",
      "one.rst": ".. code_snippet_start:a.txt:1:2\n.. code_snippet_end\n",
      "two.md": "<!-- code_snippet_start:one.rst:/new/:5+ -->\n<!-- code_snippet_end -->\n",
    },
    args: ["-i", "one.rst", "two.md"],
    expect: {
      files: {
        "one.rst": ".. code_snippet_start:a.txt:1:2\n\n.. code-block:: \n\n   new\n\n.. code_snippet_end\n",
        "two.md": "<!-- code_snippet_start:one.rst:/new/:5+ -->\n\n```\n   new\n```\n\n<!-- code_snippet_end -->\n",
      },
    },
  }],
});
