// `npm test` runs the numbered files beside this one, and each of them a share of all test files. Deno would give every
// test file a new engine, which loads and compiles docsnip again: that takes as long as the tests themselves.
import fs from "node:fs";

const TESTS = new URL("..", import.meta.url);
const SHARE_COUNT = fs.readdirSync(import.meta.dirname).filter((name) => /^\d+\.ts$/.test(name)).length;

/** Registers the tests of share `number`, from 1. */
export async function importShare(number) {
  const files = fs.readdirSync(TESTS, { recursive: true }).filter((name) => name.endsWith("_test.ts")).sort();
  for (const name of files.filter((_, index) => index % SHARE_COUNT === number - 1)) await import(new URL(name, TESTS));
}
