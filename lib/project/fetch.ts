import { concatBytes } from "../text/bytes.ts";
import { DocsnipError, messageOf, quote } from "../diagnostics/mod.ts";
import { MAX_TEXT_BYTES, tooLarge } from "../text/limits.ts";

const MAX_REDIRECTS = 10;

export interface FetchOptions {
  /** Each is `HOST`, for any port, or `HOST:PORT`. */
  allowedHosts: readonly string[];
  /** For the whole download, redirects included. */
  timeoutSeconds?: number;
}

/** Downloads a source. Redirects are followed here, so that no request goes to a host that was not allowed. */
export async function fetchSource(
  address: string,
  { allowedHosts, timeoutSeconds = 15 }: FetchOptions,
): Promise<Uint8Array> {
  const abort = new AbortController();
  const timer = setTimeout(() => abort.abort(), timeoutSeconds * 1000);
  try {
    let url = admit(address, undefined, allowedHosts);
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      const response = await fetch(url, { redirect: "manual", signal: abort.signal });
      if (response.ok) return await readBody(response, address);
      await response.body?.cancel();
      const location = response.status >= 300 && response.status < 400 && response.headers.get("location");
      if (!location) throw new DocsnipError(`cannot fetch ${address}: the server answered ${response.status}`);
      url = admit(location, url, allowedHosts);
    }
    throw new DocsnipError(`cannot fetch ${address}: more than the limit of ${MAX_REDIRECTS} redirects`);
  } catch (caught) {
    if (caught instanceof DocsnipError) throw caught;
    const timedOut = `no full answer within the limit of ${timeoutSeconds} seconds`;
    const reason = abort.signal.aborted ? timedOut : messageOf((caught as Error).cause ?? caught);
    throw new DocsnipError(`cannot fetch ${address}: ${reason}`);
  } finally {
    clearTimeout(timer);
  }
}

function admit(address: string, from: URL | undefined, allowedHosts: readonly string[]): URL {
  const url = URL.canParse(address, from?.href) ? new URL(address, from) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) throw new DocsnipError(`${quote(address)} is not an http(s) URL`);
  const names = [url.hostname, `${url.hostname}:${url.port || (url.protocol === "https:" ? 443 : 80)}`];
  if (allowedHosts.some((host) => names.includes(host.toLowerCase()))) return url;
  const what = from ? `${from.href} redirects to ${url.href}, which` : url.href;
  throw new DocsnipError(`${what} is on a host that is not allowed`, { hint: `--allow-net ${url.host} allows it` });
}

async function readBody(response: Response, address: string): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  const announced = Number(response.headers.get("content-length"));
  let size = 0;
  for (const reader = response.body?.getReader(); reader;) {
    if (Math.max(announced, size) > MAX_TEXT_BYTES) {
      await reader.cancel();
      throw tooLarge(address);
    }
    const { done, value } = await reader.read();
    if (done) break;
    parts.push(value);
    size += value.length;
  }
  return concatBytes(parts);
}
