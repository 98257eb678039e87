import assert from "node:assert/strict";
import fs from "node:fs";
import { configSchema, SCHEMA_FILE } from "../tools/schema.ts";

Deno.test("the config's schema agrees with the table of options", () => {
  const written = JSON.parse(fs.readFileSync(SCHEMA_FILE, "utf8"));
  assert.deepEqual(written, configSchema(), "docs/docsnip.schema.json is out of date: run `deno task schema`");
});
