import { Buffer } from "node:buffer";
import { inputErrorOrThrow } from "../../lib/diagnostics/mod.ts";
import { Workspace } from "../../lib/dialects/kit/workspace.ts";
import { DIALECTS } from "../../lib/dialects/registry.ts";
import { parseFlags } from "../../lib/flags/parse.ts";
import { Project } from "../../lib/project/project.ts";

/** Runs `check as TOOL` in this process, and returns what it proposes and reports. Only a bug is thrown. */
export async function checkAs(tool, args, { cwd, stdin = "" }) {
  const { dialect } = await DIALECTS[tool].load();
  const diagnostics = [];
  const report = (diagnostic) => void diagnostics.push(diagnostic);
  const files = new Workspace(new Project({ cwd }), report);
  try {
    await dialect.run({
      args: parseFlags(args, dialect.flags, dialect.style),
      files,
      checking: true,
      stdin: () => ReadableStream.from([Buffer.from(stdin)]),
      print: () => true,
      printVersion() {},
      log() {},
      report,
      showInsteadOfWriting: () => Promise.resolve(),
    });
  } catch (caught) {
    report(inputErrorOrThrow(caught).toDiagnostic());
  }
  return { proposals: files.proposals, errors: diagnostics.filter(({ severity }) => severity === "error") };
}
