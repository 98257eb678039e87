import { testCaseFile } from "../support/cases.ts";

testCaseFile("doctor");
