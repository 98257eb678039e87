// The stand-in for snex, the Python tool: writes each marked region of a source to a file of its own.
import { join } from "node:path";
import { DocsnipError, inputErrorOrThrow, quote, usageError } from "../../diagnostics/mod.ts";
import { joinLines } from "../../text/lines.ts";
import { suggest } from "../../diagnostics/suggest.ts";
import type { Dialect, Run } from "../dialect.ts";
import { STARTERS } from "./starters.ts";

const CONFIG_FILE = "snex.conf.yaml";
const COMMANDS = "run [BASE [OUT]] [FLAGS] | config ls-templates | config generate NAME";

export const dialect: Dialect = {
  summary: `Writes each :snippet region to a file of its own, as BASE/${CONFIG_FILE} says. OUT replaces output_path.`,
  usage: COMMANDS,
  flags: {
    config_file: { value: "FILE", help: `Read FILE in place of BASE/${CONFIG_FILE}` },
    echo: { short: "e", help: "List the files written; each repeat adds a column: name, source, line" },
  },

  async run(run): Promise<void> {
    const [command, ...words] = run.args.operands;
    if (command === "run" && words.length <= 2) await extract(words, run);
    else if (command === "config" && words[0] === "ls-templates" && words.length === 1) {
      run.print(joinLines([...STARTERS.keys()]));
    } else if (command === "config" && words[0] === "generate" && words.length === 2) run.print(starter(words[1]));
    else {
      const problem = command ? `cannot run ${quote(run.args.operands.join(" "))}` : "a command is required";
      throw usageError(problem, `usage: ${COMMANDS}`);
    }
  },
};

function starter(name: string): string {
  const text = STARTERS.get(name);
  if (text) return text;
  throw new DocsnipError(`no starter config ${quote(name)}`, {
    code: "usage",
    hint: suggest(name, STARTERS.keys(), "there are"),
  });
}

async function extract([typedBase, out]: readonly (string | undefined)[], run: Run): Promise<void> {
  const { args, files, report } = run;
  const typedConfig = args.text("config_file");
  files.allow(typedBase, out, typedConfig);
  const base = typedBase ?? ".";
  if (files.kindOf(base) !== "folder") throw usageError(`the project ${quote(base)} is not a folder`);
  if (typedConfig !== undefined && files.kindOf(typedConfig) !== "file") {
    throw usageError(`--config_file ${quote(typedConfig)} is not a file`);
  }
  const config = typedConfig ?? join(base, CONFIG_FILE);
  if (!files.kindOf(config)) {
    throw new DocsnipError(`no config ${quote(files.nameOf(config))}`, {
      code: "bad-config",
      hint: "config generate python prints one",
    });
  }

  const [{ readSections, settingsOf }, { writeSection }] = await Promise.all([
    import("./config.ts"),
    import("./section.ts"),
  ]);
  const file = files.nameOf(config);
  for (const section of readSections(files.readText(config), file)) {
    try {
      await writeSection(settingsOf(section), { base, out }, run);
    } catch (caught) {
      const diagnostic = inputErrorOrThrow(caught).toDiagnostic({ file });
      report({ ...diagnostic, message: `section ${quote(section.name)}: ${diagnostic.message}` });
    }
  }
}
