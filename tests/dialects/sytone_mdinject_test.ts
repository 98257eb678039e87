import { testCaseFile } from "../support/cases.ts";

testCaseFile("sytone-mdinject");
