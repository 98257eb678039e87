// Runs the files of testdata/cases: every case in this process, or a sample through the build that DOCSNIP names.
// CASES names the files to run whole in place of that, with commas between them, or is `all`.
import process from "node:process";
import { caseFileNames, readCases, testCases } from "./support/cases.ts";

const { DOCSNIP, CASES } = process.env;
const SAMPLE_STEP = 10;

/** Runtimes differ most in how they decode text and follow links, so all those cases are in the sample. */
function isInSample({ stdin, files = {} }, index) {
  return index % SAMPLE_STEP === 0 ||
    [stdin ?? "", ...Object.values(files)].some((content) => typeof content !== "string");
}

for (const name of CASES && CASES !== "all" ? CASES.split(",") : caseFileNames()) {
  const { prefix, cases } = readCases(name);
  testCases(name, { prefix, cases: DOCSNIP && !CASES ? cases.filter(isInSample) : cases });
}
