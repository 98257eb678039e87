// How problems are raised and described. Bad input throws a `DocsnipError`, which becomes a `Diagnostic`.
export type * from "./codes.ts";
export * from "./diagnostic.ts";
export * from "./error.ts";
export * from "./quote.ts";
