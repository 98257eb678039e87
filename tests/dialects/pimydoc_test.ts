import { testCases } from "../support/cases.ts";

testCases("doctitles", {
  cases: [{
    name: "a title line with a blank after it is no title, and gets a warning",
    files: { "pimydoc": "[pump::on] \nStarts it.\n" },
    args: [],
    stdin: "// pump::on\n",
    expect: { stdout: "// pump::on\n", stderrHas: ["pimydoc:1: warning", "white space"] },
  }],
});
