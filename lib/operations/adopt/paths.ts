// What a file's path says of it as a source: how near it is to a document, and whether it is a test.
import { dirname, sep } from "node:path";

/** The way from a document to a file, in folders. */
interface Steps {
  up: number;
  down: number;
  /** How many of the folders on the way up have no namesake on the way down, as `docs/react` has in `examples/react`. */
  unlike: number;
}

export function stepsTo(document: string, path: string): Steps {
  const [from, to] = [document, path].map((file) => dirname(file).split(sep));
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  const [up, down] = [from.slice(shared), to.slice(shared)];
  return { up: up.length, down: down.length, unlike: up.filter((name) => !down.includes(name)).length };
}

/** Below 0 when the file `a` is nearer to the document than `b`. */
export function compareNearness(document: string, a: string, b: string): number {
  return compareSteps(stepsTo(document, a), stepsTo(document, b));
}

/** Below 0 when the first way is the shorter. */
export function compareSteps(first: Steps, second: Steps): number {
  return first.up - second.up || first.unlike - second.unlike || first.down - second.down;
}

/** Whether a file, named from the root, is a test or a test's data. */
export function isTest(name: string): boolean {
  return /(?:^|[/-])_*(?:(?:py|unit)?tests?|specs?|testdata|(?:test)?fixtures?|snapshots|e2e)_*\/|(?:^|[/._-])(?:tests?|spec)[._-][^/]*$/i
    .test(name) ||
    /[a-z](?:Tests?|Spec)(?:\/|\.\w+$)/.test(name);
}
