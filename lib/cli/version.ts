// The version that docsnip gives for itself.

/** The same as in `deno.json` and `package.json`, which a test checks. */
export const VERSION = "0.1.0";
export const VERSION_LINE = `docsnip ${VERSION}\n`;
