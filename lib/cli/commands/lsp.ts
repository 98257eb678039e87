import { usageError } from "../../diagnostics/mod.ts";
import { serve } from "../../lsp/server.ts";
import { type Invocation, openContext } from "../command.ts";
import { VERSION } from "../version.ts";

/** `docsnip lsp` */
export async function run(invocation: Invocation): Promise<void> {
  const { args, options, host, terminal } = invocation;
  args.expectOperands();
  if (options.allowNet?.length) throw usageError("the language server never uses the network", "leave out --allow-net");
  // A bad flag ends the server here, where an editor shows it, and not at each request.
  openContext(invocation);
  if (host.stdin.isTerminal()) terminal.summarize("This command is for an editor to start. Ctrl-D ends it.");
  const exitCode = await serve({
    input: host.stdin.chunks({ name: "<stdin>", isInterruptible: true }),
    write: (bytes) => host.stdout.write(bytes),
    options: { ...options, cwd: host.cwd },
    env: host.env,
    version: VERSION,
  });
  terminal.findings.raiseExitCode(exitCode);
}
