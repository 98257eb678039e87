// Follows a dotted path or a JSON Pointer through data, and says what there is when it leads nowhere.
import { DocsnipError, type Hint, quote } from "../../../diagnostics/mod.ts";
import { listSome, nearNames } from "../../../diagnostics/suggest.ts";
import type { Data } from "./data.ts";

const MAX_STEPS = 100;
const MAX_LISTED = 1000;

/** A key as a pin has it. */
interface Path {
  steps: readonly string[];
  isPointer: boolean;
}

/** Where the first `taken` steps of a path lead. */
interface Reach {
  data: Data;
  taken: number;
}

/** What `key` names. In a YAML file with several documents, it may leave out the number of the only one that has it. */
export function findKey(root: Data, key: string, file: string): Data {
  const path = parsePath(key);
  const isFound = ({ taken }: Reach): boolean => taken === path.steps.length;
  const direct = follow(root, path);
  if (isFound(direct)) return direct.data;
  const inDocuments = root.kind === "documents" ? [...root.children().values()].map((data) => follow(data, path)) : [];
  const holders = inDocuments.flatMap((reach, index) => (isFound(reach) ? [index] : []));
  if (holders.length === 1) return inDocuments[holders[0]].data;
  if (holders.length > 1) {
    const keys = holders.slice(0, 9).map((index) => quote(spell({ ...path, steps: [String(index), ...path.steps] })));
    throw new DocsnipError(`the key ${quote(key)} is in ${holders.length} documents of ${file}`, {
      hint: `put the document's number first: ${listSome(keys)}`,
    });
  }
  const furthest = [...inDocuments, direct].reduce((best, reach) => (reach.taken > best.taken ? reach : best));
  throw new DocsnipError(`no key ${quote(key)} in ${file}`, { hint: hintFor(root, path, furthest) });
}

/** The keys of the data as a pin would spell them, the outer ones first, up to a limit. */
export function listKeys(root: Data): string[] {
  const found = [{ data: root, steps: [] as string[] }];
  for (const { data, steps } of found) {
    if (data.kind === "scalar" || steps.length === MAX_STEPS) continue;
    for (const [step, child] of data.children()) {
      if (found.length > MAX_LISTED) break;
      found.push({ data: child, steps: [...steps, step] });
    }
  }
  return found.slice(1).map(({ data, steps }) => {
    const dotted = steps.join(".");
    const isPlain = /^[^/]/.test(dotted) && follow(root, { steps: dotted.split("."), isPointer: false }).data === data;
    return spell({ steps, isPointer: !isPlain });
  });
}

function parsePath(key: string): Path {
  const isPointer = key.startsWith("/");
  const steps = isPointer
    ? key.slice(1).split("/").map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"))
    : key.split(".");
  if (steps.length <= MAX_STEPS) return { steps, isPointer };
  throw new DocsnipError(`the key is over the limit of ${MAX_STEPS} steps`, { code: "limit" });
}

function spell({ steps, isPointer }: Path): string {
  return isPointer
    ? steps.map((step) => `/${step.replaceAll("~", "~0").replaceAll("/", "~1")}`).join("")
    : steps.join(".");
}

/** Goes as far along a path as the data allows. A key may hold dots, but a shorter key is tried first. */
function follow(root: Data, { steps, isPointer }: Path): Reach {
  let furthest: Reach = { data: root, taken: 0 };
  const tried = new Map<Data, Set<number>>();
  const reachesEnd = (data: Data, taken: number): boolean => {
    if (taken > furthest.taken) furthest = { data, taken };
    if (taken === steps.length) return true;
    if (data.kind === "scalar" || tried.get(data)?.has(taken)) return false;
    tried.set(data, (tried.get(data) ?? new Set<number>()).add(taken));
    for (let end = taken + 1; end <= (isPointer ? taken + 1 : steps.length); end++) {
      const key = steps.slice(taken, end).join(".");
      const children = data.children();
      const child = children.get(key) ?? children.get(key.normalize("NFC")) ?? children.get(key.normalize("NFD"));
      if (child && reachesEnd(child, end)) return true;
    }
    return false;
  };
  reachesEnd(root, 0);
  return furthest;
}

function hintFor(root: Data, path: Path, { data, taken }: Reach): Hint {
  const { steps } = path;
  const propose = (value: string): Hint => ({ text: `did you mean ${quote(value)}?`, value });
  const place = taken === 0 ? "it" : quote(spell({ ...path, steps: steps.slice(0, taken) }));
  if (data.kind === "scalar") return `${place} is a single value`;
  const keys = [...data.children().keys()];
  if (keys.length === 0) return `${place} is empty`;
  if (data.kind !== "map") return `${place} is a list, whose items go from 0 to ${keys.length - 1}`;
  const [near] = nearNames(steps[taken], keys, 1);
  if (near !== undefined) return propose(spell({ ...path, steps: steps.with(taken, near) }));
  const all = listKeys(root);
  const wanted = steps.join(".").replace(/\[(\d+)\]/g, ".$1");
  const elsewhere = all.find((key) => `.${key}`.endsWith(`.${wanted}`)) ?? nearNames(wanted, all, 1)[0];
  return elsewhere === undefined ? `${place} has ${listSome(keys.slice(0, 13).map(quote), 12)}` : propose(elsewhere);
}
