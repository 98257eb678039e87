/** A loopback server with `{ path: () => Response }` routes. */
export function serve(routes) {
  const requests = [];
  const server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {}, onError: () => new Response() },
    (request) => {
      requests.push(new URL(request.url).pathname);
      return routes[requests.at(-1)]?.(request) ?? new Response("", { status: 404 });
    },
  );
  const host = `127.0.0.1:${server.addr.port}`;
  return { host, url: `http://${host}`, requests, [Symbol.asyncDispose]: () => server.shutdown() };
}
