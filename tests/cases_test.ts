import { testCaseFile } from "./support/cases.ts";

for (const name of ["filter", "sync", "select", "files"]) testCaseFile(name);
