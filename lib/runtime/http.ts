// One GET request, with the body as the server sent it. The runtimes' own unpacking takes a cut gzip stream for a whole
// one, and Node's `fetch` cannot be told to leave it out. Deno and Bun keep `fetch`, which obeys their proxy settings.

export interface Answer {
  status: number;
  header(name: string): string | undefined;
  /** It throws when the connection ends before the body does. */
  body: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
  /** Drops whatever has not been read of the body. */
  close(): void;
}

export interface GetOptions {
  headers: Record<string, string>;
  signal: AbortSignal;
}

/** Follows no redirect. `url` must have no user name or password. */
export function get(url: URL, { headers, signal }: GetOptions): Promise<Answer> {
  // Deno unpacks nothing when it has asked for nothing packed.
  const options = { headers: { ...headers, "accept": "*/*", "accept-encoding": "identity" }, signal };
  return "Deno" in globalThis || "Bun" in globalThis ? getWithFetch(url, options) : getWithNode(url, options);
}

async function getWithFetch(url: URL, options: GetOptions): Promise<Answer> {
  const bunOptions = { decompress: false };
  const response = await fetch(url, { ...options, ...bunOptions, redirect: "manual" });
  return {
    status: response.status,
    header: (name) => response.headers.get(name) ?? undefined,
    body: (response.body ?? []) as Answer["body"],
    close: () => void response.body?.cancel().catch(() => {}),
  };
}

async function getWithNode(url: URL, options: GetOptions): Promise<Answer> {
  const client = url.protocol === "https:" ? await import("node:https") : await import("node:http");
  return new Promise((resolve, reject) => {
    client.get(url, options, (response) =>
      resolve({
        status: response.statusCode!,
        header: (name) => response.headers[name]?.toString(),
        body: response,
        close: () => void response.destroy(),
      })).on("error", reject);
  });
}
