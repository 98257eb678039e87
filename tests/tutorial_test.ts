import { assertExamples } from "./support/manual.ts";

Deno.test("each command of the tutorial prints what the tutorial shows", () => assertExamples("docs/tutorial.md"));
