// Downloads a source. Only a whole 200 answer is one: anything less would shorten a body without a word.
import { Buffer } from "node:buffer";
import { unescape } from "node:querystring";
import { DocsnipError, messageOf, quote } from "../diagnostics/mod.ts";
import { type Answer, get } from "../runtime/http.ts";
import { whenLoaded } from "../runtime/lazy.ts";
import { codeOf } from "../runtime/system_errors.ts";
import { UNPACKERS } from "../runtime/unpack.ts";
import type { Download } from "../snippets/reader.ts";
import { concatBytes } from "../text/bytes.ts";
import { isKnownEncoding } from "../text/encoding.ts";
import { MAX_TEXT_BYTES, tooLarge } from "../text/limits.ts";
import { redactUrl } from "../text/urls.ts";

const MAX_REDIRECTS = 10;
const MAX_AT_ONCE = 8;
const REDIRECTS = [301, 302, 303, 307, 308];
const RETRY_WAITS_SECONDS = [0.25, 0.75];
/** A server that asks for a longer wait is not tried again. */
const MAX_RETRY_WAIT_SECONDS = 3;

export interface FetchOptions {
  /** Each is `HOST`, for any port, or `HOST:PORT`. */
  allowedHosts: readonly string[];
  /** For the whole download, with its redirects and retries, and without the wait for its turn. */
  timeoutSeconds?: number;
}

/** Any number of downloads may be started at once. A few run at a time, and the others wait their turn. */
export async function fetchSource(
  address: string,
  { allowedHosts, timeoutSeconds = 15 }: FetchOptions,
): Promise<Download> {
  const name = redactUrl(address);
  const url = admit(address, undefined, allowedHosts);
  await takeTurn();
  const abort = new AbortController();
  const timer = setTimeout(() => abort.abort(), timeoutSeconds * 1000);
  let answer: Answer | undefined;
  try {
    answer = await follow(url, allowedHosts, abort.signal);
    if (answer.status !== 200) throw new Error(`the server answered ${describeStatus(answer.status)}`);
    const bytes = await readBody(answer, name);
    // Node ends a body of no stated length quietly when it is aborted.
    abort.signal.throwIfAborted();
    return { bytes, charset: await charsetOf(answer) };
  } catch (caught) {
    if (caught instanceof DocsnipError) throw caught;
    const timedOut = `no full answer within the limit of ${timeoutSeconds} seconds`;
    const reason = abort.signal.aborted ? timedOut : reasonOf(caught);
    throw new DocsnipError(`cannot fetch ${name}: ${reason}`, { code: "no-source" });
  } finally {
    answer?.close();
    clearTimeout(timer);
    endTurn();
  }
}

let running = 0;
const waiting: (() => void)[] = [];

async function takeTurn(): Promise<void> {
  if (running < MAX_AT_ONCE) running++;
  else await new Promise<void>((resolve) => waiting.push(resolve));
}

function endTurn(): void {
  const next = waiting.shift();
  if (next) next();
  else running--;
}

/** The first answer that is no redirect. They are followed here, so that no request goes to a host that is not allowed. */
async function follow(url: URL, allowedHosts: readonly string[], signal: AbortSignal): Promise<Answer> {
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const answer = await getWithRetries(url, signal);
    const location = REDIRECTS.includes(answer.status) && answer.header("location");
    if (!location) return answer;
    answer.close();
    const next = admit(location, url, allowedHosts);
    if (next.origin === url.origin && !hasCredentials(next)) {
      [next.username, next.password] = [url.username, url.password];
    }
    url = next;
  }
  throw new Error(`more than the limit of ${MAX_REDIRECTS} redirects`);
}

function admit(address: string, from: URL | undefined, allowedHosts: readonly string[]): URL {
  const url = URL.canParse(address, from?.href) ? new URL(address, from) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new DocsnipError(`${quote(redactUrl(address))} is not an http(s) URL`, { code: "no-source" });
  }
  const names = [url.hostname, `${url.hostname}:${url.port || (url.protocol === "https:" ? 443 : 80)}`];
  if (allowedHosts.some((host) => names.includes(host.toLowerCase()))) return url;
  const what = from ? `${redactUrl(from.href)} redirects to ${redactUrl(url.href)}, which` : redactUrl(url.href);
  throw new DocsnipError(`${what} is on a host that is not allowed`, {
    code: "not-allowed",
    hint: `--allow-net ${url.host} allows it`,
  });
}

function hasCredentials({ username, password }: URL): boolean {
  return username !== "" || password !== "";
}

async function getWithRetries(url: URL, signal: AbortSignal): Promise<Answer> {
  // The password goes into a header, so that no error of the runtime can quote it.
  const plainUrl = new URL(url.origin + url.pathname + url.search);
  const headers: Record<string, string> = { "user-agent": "docsnip" };
  if (hasCredentials(url)) {
    headers.authorization = `Basic ${Buffer.from(unescape(`${url.username}:${url.password}`)).toString("base64")}`;
  }
  for (let retries = 0;; retries++) {
    const answer = await get(plainUrl, { headers, signal });
    if ((answer.status !== 429 && answer.status < 500) || retries === RETRY_WAITS_SECONDS.length) return answer;
    const seconds = Math.max(RETRY_WAITS_SECONDS[retries], askedWaitSeconds(answer));
    if (seconds > MAX_RETRY_WAIT_SECONDS) return answer;
    answer.close();
    await new Promise((resolve) => setTimeout(resolve, seconds * 1000));
  }
}

/** `Retry-After` is a number of seconds or a date. */
function askedWaitSeconds(answer: Answer): number {
  const value = answer.header("retry-after") ?? "";
  return /^\d+$/.test(value) ? Number(value) : (Date.parse(value) - Date.now()) / 1000 || 0;
}

function describeStatus(status: number): string {
  return status < 300 ? `${status}, and only 200 means the whole file` : String(status);
}

/** The unpacked body. Some servers store a file packed, and send it so whatever was asked for. */
async function readBody(answer: Answer, name: string): Promise<Uint8Array> {
  if (Number(answer.header("content-length")) > MAX_TEXT_BYTES) throw tooLarge(name);
  let bytes = await gather(() => answer.body, name, "the answer was cut short");
  // Other words, such as `identity` or a misplaced `utf-8`, mean that nothing was packed.
  for (const coding of answer.header("content-encoding")?.toLowerCase().match(/[^\s,]+/g)?.reverse() ?? []) {
    if (coding === "zstd") throw new Error("the answer is packed with zstd, which docsnip cannot unpack");
    const unpack = UNPACKERS.get(coding);
    const failure = `the answer's ${coding} stream is cut short or damaged`;
    if (unpack) bytes = await gather(() => unpack(bytes, MAX_TEXT_BYTES), name, failure);
  }
  return bytes;
}

/** Joins the parts that `read` gives, within the size limit. `failure` says why, should it throw. */
async function gather(read: () => Answer["body"], name: string, failure: string): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const part of read()) {
      if ((size += part.length) > MAX_TEXT_BYTES) break;
      parts.push(part);
    }
  } catch (caught) {
    throw codeOf(caught) === "ERR_BUFFER_TOO_LARGE" ? tooLarge(name) : new Error(failure);
  }
  if (size > MAX_TEXT_BYTES) throw tooLarge(name);
  return concatBytes(parts);
}

async function charsetOf(answer: Answer): Promise<string | undefined> {
  const label = /;\s*charset\s*=\s*["']?([^\s"';,]+)/i.exec(answer.header("content-type") ?? "")?.[1];
  return label !== undefined && await whenLoaded(() => isKnownEncoding(label)) ? label : undefined;
}

/** Node's error for a host with several addresses has a code and no message. */
function reasonOf(caught: unknown): string {
  const cause = (caught as Error).cause ?? caught;
  return messageOf(cause) || String(codeOf(cause));
}
