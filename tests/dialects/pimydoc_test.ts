import { testCaseFile } from "../support/cases.ts";

testCaseFile("pimydoc");
