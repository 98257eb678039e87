// Writes docs/docsnip.schema.json from the table of pin options. `deno task schema` runs it.
import fs from "node:fs";
import type { CONFIG_KEYS } from "../../lib/project/config.ts";
import { DEFAULTABLE_OPTIONS } from "../../lib/snippets/selectors/options.ts";
import { type OptionKey, OPTIONS } from "../../lib/snippets/selectors/table.ts";

export const SCHEMA_FILE = new URL("../../docs/docsnip.schema.json", import.meta.url);

function globs(description: string): object {
  const glob = { $ref: "#/definitions/glob" };
  return { description, anyOf: [glob, { type: "array", items: glob }] };
}

function schemaOf(key: OptionKey): object {
  const { help, value, neutral, defaultFor } = OPTIONS[key];
  const needsText = "type" in value.schema && value.schema.type === "string" && !value.mayBeEmpty;
  return {
    description: `${help}.${defaultFor === "kept pins" ? " One-shot pins do not take this default." : ""}`,
    ...value.schema,
    ...(needsText && { minLength: 1 }),
    ...(neutral !== undefined && { default: neutral }),
  };
}

export function configSchema(): object {
  const properties: Record<(typeof CONFIG_KEYS)[number], object> = {
    $schema: { type: "string" },
    include: globs("A walk takes only the files that match."),
    exclude: globs("A walk leaves out the files that match. They can still be named or pinned."),
    docsrc: { description: "The doctitle file.", type: "string", minLength: 1 },
    defaults: {
      description: "Options for the pins that do not give them.",
      type: "object",
      additionalProperties: false,
      properties: Object.fromEntries(DEFAULTABLE_OPTIONS.map((key) => [key, schemaOf(key)])),
    },
  };
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "docsnip config",
    description: "The content of docsnip.json, or of the docsnip key in deno.json, deno.jsonc or package.json. " +
      "It governs the documents below its folder, and its paths and globs start from there.",
    type: "object",
    additionalProperties: false,
    properties,
    definitions: {
      glob: {
        description:
          "One that matches a folder covers all that is in it. After ! it takes back what earlier ones cover.",
        type: "string",
        minLength: 1,
      },
    },
  };
}

if (import.meta.main) fs.writeFileSync(SCHEMA_FILE, `${JSON.stringify(configSchema(), undefined, 2)}\n`);
