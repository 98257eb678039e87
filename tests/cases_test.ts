import fs from "node:fs";
import path from "node:path";
import { testCaseFile } from "./support/cases.ts";
import { REPOSITORY } from "./support/sandbox.ts";

for (const name of fs.readdirSync(path.join(REPOSITORY, "testdata", "cases")).sort()) {
  if (name.endsWith(".json")) testCaseFile(path.basename(name, ".json"));
}
