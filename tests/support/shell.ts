// The few shell commands that the manual uses, run in this process, with docsnip writing to a terminal.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import fs from "node:fs";
import path from "node:path";
import { main } from "../../lib/cli/main.ts";

/** It knows `docsnip`, `cat`, `echo`, `mkdir` and `mv`, single quotes, `$?`, and pipes with a space on each side. */
export class Shell {
  #cwd;
  #env;
  #exitCode = 0;

  constructor(cwd, env = {}) {
    this.#cwd = cwd;
    this.#env = env;
  }

  /** What the screen shows after these command lines: each behind a `$`, and then its output. */
  async transcript(lines) {
    let screen = "";
    for (const line of lines) screen += `$ ${line}\n${await this.#runLine(line)}`;
    return screen.replace(/ +$/gm, "");
  }

  async #runLine(line) {
    const commands = [[]];
    for (const [word, quoted] of line.replace("$?", this.#exitCode).matchAll(/'([^']*)'|\S+/g)) {
      if (word === "|") commands.push([]);
      else commands.at(-1).push(quoted ?? word);
    }
    let text = "";
    for (const [program, ...args] of commands) {
      this.#exitCode = 0;
      text = program === "docsnip" ? await this.#runDocsnip(args, text) : this.#runUtility(program, args) ?? "";
    }
    return text;
  }

  async #runDocsnip(args, input) {
    const chunks = [];
    const screen = { isTerminal: () => true, write: (bytes) => chunks.push(Buffer.from(bytes)) > 0 };
    const stdin = { isTerminal: () => false, chunks: () => ReadableStream.from([Buffer.from(input)]) };
    this.#exitCode = await main(args, { cwd: this.#cwd, env: this.#env, stdin, stdout: screen, stderr: screen });
    // A busy machine shows progress, and erases it again.
    // deno-lint-ignore no-control-regex
    return Buffer.concat(chunks).toString().replace(/^.*\r\x1b\[K/gm, "");
  }

  #runUtility(program, args) {
    const [first, second] = args.map((name) => path.resolve(this.#cwd, name));
    switch (program) {
      case "echo":
        return `${args.join(" ")}\n`;
      case "cat":
        return fs.readFileSync(first, "utf8");
      case "mkdir":
        return fs.mkdirSync(first);
      case "mv":
        return fs.renameSync(first, second);
      default:
        assert.fail(`the manual's tests cannot run ${program}`);
    }
  }
}
