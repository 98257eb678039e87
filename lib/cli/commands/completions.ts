// `docsnip completions`: a script for each shell, made from the table of commands.
import { DIALECTS } from "../../dialects/registry.ts";
import { usageError } from "../../diagnostics/mod.ts";
import type { Flag } from "../../flags/parse.ts";
import type { Invocation } from "../command.ts";
import { COMMANDS, SHARED_FLAGS } from "../table.ts";

const SCRIPTS: Record<string, () => string> = { bash, zsh, fish };
const NAMES = Object.keys(COMMANDS);
/** The commands whose first operand is one of a few words. */
const OPERANDS: Record<string, string[]> = {
  as: Object.keys(DIALECTS),
  completions: Object.keys(SCRIPTS),
  help: NAMES,
};

export function run({ args: { operands }, terminal }: Invocation): void {
  if (operands.length !== 1 || !Object.hasOwn(SCRIPTS, operands[0])) {
    throw usageError("name one shell: bash, zsh or fish");
  }
  terminal.print(SCRIPTS[operands[0]]());
}

function flagsOf(command: string): [string, Flag][] {
  return Object.entries({ ...COMMANDS[command].flags, ...SHARED_FLAGS });
}

function spellings([name, { short }]: [string, Flag]): string[] {
  return [`--${name}`, ...(short ? [`-${short}`] : [])];
}

function bash(): string {
  const values = NAMES.flatMap((command) =>
    flagsOf(command).filter(([, { value }]) => value).map((entry) => {
      const { choices, value } = entry[1];
      const action = choices ? `-W "${choices.join(" ")}"` : value === "DIR" ? "-d" : "-f";
      return `    ${spellings(entry).map((flag) => `${command}:${flag}`).join("|")}) how=(${action}) ;;`;
    })
  );
  return `_docsnip() {
  local current=\${COMP_WORDS[COMP_CWORD]} previous=\${COMP_WORDS[COMP_CWORD-1]} command= word how
  for word in "\${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
    case $word in ${NAMES.join("|")}) command=$word; break ;; esac
  done
  case \${command:-expand}:$previous in
${values.join("\n")}
${Object.entries(OPERANDS).map(([command, words]) => `    *:${command}) how=(-W "${words.join(" ")}") ;;`).join("\n")}
    *) case \${command:-expand}:$current in
${
    NAMES.map((command) => `      ${command}:-*) how=(-W "${flagsOf(command).flatMap(spellings).join(" ")}") ;;`).join(
      "\n",
    )
  }
      *) how=(-f); [[ $command ]] || how+=(-W "${NAMES.join(" ")}") ;;
    esac ;;
  esac
  COMPREPLY=()
  while IFS= read -r word; do COMPREPLY+=("$word"); done < <(compgen "\${how[@]}" -- "$current")
}
complete -o filenames -F _docsnip docsnip
`;
}

function zsh(): string {
  const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;
  const specs = (command: string): string =>
    flagsOf(command).flatMap((entry) => {
      const { help, value, choices } = entry[1];
      const action = choices ? `(${choices.join(" ")})` : value === "DIR" ? "_files -/" : "_files";
      const tail = `[${help.replace(/[[\]:]/g, "\\$&")}]${value ? `:${value}:${action}` : ""}`;
      return spellings(entry).map((flag) => quoted(`*${flag}${tail}`));
    }).join(" ");
  const commands = NAMES.map((name) => quoted(`${name}:${COMMANDS[name].summary}`)).join(" ");
  return `#compdef docsnip
_docsnip() {
  local -a commands=(${commands}) before=(\${words[2,CURRENT-1]})
  case \${before[-1]} in
${
    Object.entries(OPERANDS).map(([command, words]) => `    ${command}) compadd ${words.join(" ")}; return ;;`).join(
      "\n",
    )
  }
  esac
  case \${before[(r)(${NAMES.join("|")})]} in
${NAMES.map((command) => `    ${command}) _arguments ${specs(command)} '*:path:_files' ;;`).join("\n")}
    *) _describe command commands; _arguments ${specs("expand")} '*:path:_files' ;;
  esac
}
if [[ $zsh_eval_context[-1] == loadautofunc ]]; then _docsnip "$@"; else compdef _docsnip docsnip; fi
`;
}

function fish(): string {
  const quoted = (text: string): string => `'${text.replace(/['\\]/g, "\\$&")}'`;
  const line = (condition: string, rest: string): string =>
    `complete -c docsnip ${condition && `-n ${quoted(condition)} `}${rest}\n`;
  const flagLine = (condition: string, [name, { short, value, choices, help }]: [string, Flag]): string => {
    const takes = choices ? ` -x -a ${quoted(choices.join(" "))}` : value ? " -r" : "";
    return line(condition, `-l ${name}${short ? ` -s ${short}` : ""}${takes} -d ${quoted(help)}`);
  };
  const seen = (...commands: string[]): string => `__fish_seen_subcommand_from ${commands.join(" ")}`;
  const within = (command: string): string =>
    command === "expand" ? `not ${seen(...NAMES.filter((name) => name !== command))}` : seen(command);
  return [
    ...NAMES.map((name) => line(`not ${seen(...NAMES)}`, `-a ${name} -d ${quoted(COMMANDS[name].summary)}`)),
    ...Object.entries(OPERANDS).map(([command, words]) =>
      line(`${seen(command)}; and not ${seen(...words)}`, `-f -a ${quoted(words.join(" "))}`)
    ),
    ...Object.entries(SHARED_FLAGS).map((entry) => flagLine("", entry)),
    ...NAMES.flatMap((name) => Object.entries(COMMANDS[name].flags).map((entry) => flagLine(within(name), entry))),
  ].join("");
}
