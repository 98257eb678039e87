import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { main } from "../../lib/cli/main.ts";

/**
 * Runs a command line in this process: `{ code, stdout, stderr, bytes, diagnostics }`. It fails the test when a
 * diagnostic has no code, unless that comes from the stand-in for an older tool.
 */
export async function runInProcess(args, { cwd, env, stdin, isTerminal = false }) {
  const [out, err, diagnostics] = [[], [], []];
  const collectInto = (chunks) => ({
    isTerminal: () => isTerminal,
    write: (bytes) => chunks.push(Buffer.from(bytes)) > 0,
  });
  const unread = stdin.length > 0 ? [stdin] : [];
  const code = await main(args, {
    cwd,
    env,
    stdin: { isTerminal: () => false, chunks: () => ReadableStream.from(unread.splice(0)) },
    stdout: collectInto(out),
    stderr: collectInto(err),
    onDiagnostic: (diagnostic) => diagnostics.push(diagnostic),
  });
  if (!args.includes("as")) {
    const uncoded = diagnostics.filter(({ code }) => code === undefined);
    assert.deepEqual(uncoded, [], `docsnip ${args.join(" ")}: every diagnostic needs a code`);
  }
  const bytes = Buffer.concat(out);
  return { code, bytes, stdout: bytes.toString(), stderr: Buffer.concat(err).toString(), diagnostics };
}
