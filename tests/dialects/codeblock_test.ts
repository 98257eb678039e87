import { testCases } from "../support/cases.ts";

testCases("codeblock", {
  prefix: ["as", "codeblock"],
  cases: [{
    name: "a name that is not found gets a hint",
    files: { "a.rb": "x ## name=begin\n" },
    args: ["a.rb", "--start", "begn"],
    expect: { exit: 1, stdout: "", stderrHas: ["a.rb", 'did you mean "begin"'] },
  }, {
    name: "the tab text is taken literally",
    files: { "a.rb": "\tx\n" },
    args: ["a.rb", "--tab", "$&"],
    expect: { stdout: "$&x\n" },
  }],
});
