// Runs docsnip in a temporary folder: in this process where it can, and else as a process of its own.
import { Buffer } from "node:buffer";
import { spawn, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { runInProcess } from "./in_process.ts";

export const REPOSITORY = fileURLToPath(new URL("../..", import.meta.url));

/** The program under test: the source on Deno, unless DOCSNIP gives another as a JSON list of words. */
export const PROGRAM = process.env.DOCSNIP
  ? JSON.parse(process.env.DOCSNIP)
  : [process.execPath, "run", "-A", "--quiet", path.join(REPOSITORY, "cli.ts")];

/** The options of a test that cannot run on Windows. */
export const posixOnly = { ignore: Deno.build.os === "windows" };

/** The options of a run inside a bash script, in which `"$@"` is docsnip with its arguments. */
export const inShell = (script) => ({ wrapper: ["bash", "-c", script, "-"] });

/** A content is text, bytes, `{ text, encoding }` or `{ symlink }`. */
export function bytesOf(content) {
  return content.text === undefined ? Buffer.from(content) : Buffer.from(content.text, content.encoding);
}

/** A temporary folder with files in it. Declare it with `using`. */
export class Sandbox {
  root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "docsnip-")));

  constructor(files = {}) {
    this.write(files);
  }

  path(name) {
    return path.join(this.root, name);
  }

  write(files) {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      if (content.symlink) fs.symlinkSync(content.symlink, this.path(name));
      else fs.writeFileSync(this.path(name), bytesOf(content));
    }
  }

  read(name, encoding = "utf8") {
    return fs.readFileSync(this.path(name), encoding);
  }

  has(name) {
    return fs.existsSync(this.path(name));
  }

  /** Starts docsnip. `ended` resolves to its exit code and output. */
  start(args, { cwd = ".", env = {}, wrapper = [] } = {}) {
    const [program, ...words] = [...wrapper, ...PROGRAM, ...args];
    const child = spawn(program, words, { cwd: this.path(cwd), env: { ...process.env, NO_COLOR: "1", ...env } });
    const [out, err] = [[], []];
    child.stdout.on("data", (chunk) => out.push(chunk));
    child.stderr.on("data", (chunk) => err.push(chunk));
    child.stdin.on("error", () => {});
    const output = () => {
      const bytes = Buffer.concat(out);
      return { bytes, stdout: bytes.toString(), stderr: Buffer.concat(err).toString() };
    };
    const ended = new Promise((resolve, reject) => {
      child.on("error", reject).on("close", (code, signal) => resolve({ code, signal, ...output() }));
    });
    return { child, output, ended };
  }

  /**
   * Runs docsnip to its end: `{ code, stdout, stderr, bytes }`. It runs in this process, which is many times quicker,
   * unless DOCSNIP names a build or a `wrapper` is given.
   */
  run(args, options = {}) {
    if (process.env.DOCSNIP || options.wrapper) return this.spawn(args, options);
    return this.runHere(args, options);
  }

  /** As `run`, always in this process, which also gives the `diagnostics` as data. */
  runHere(args, { cwd = ".", env = {}, stdin = "" } = {}) {
    return runInProcess(args, { cwd: this.path(cwd), env: { ...process.env, ...env }, stdin: bytesOf(stdin) });
  }

  /** As `run`, always in a process of its own: for a test of memory, of start-up, or of runs side by side. */
  spawn(args, { stdin = "", ...options } = {}) {
    const { child, ended } = this.start(args, options);
    child.stdin.end(bytesOf(stdin));
    return ended;
  }

  [Symbol.dispose]() {
    fs.rmSync(this.root, { recursive: true, force: true });
  }
}

/** Waits for a condition. The deadline only keeps a broken build from hanging. */
export async function until(condition, what) {
  for (const deadline = Date.now() + 60_000; !condition();) {
    if (Date.now() > deadline) throw new Error(`gave up waiting until ${typeof what === "function" ? what() : what}`);
    await new Promise((resolve) => setTimeout(resolve, 5));
  }
}

/** Whether a program can be started. Tests that need one which is missing are reported as ignored. */
export function isInstalled(program) {
  return spawnSync(program, ["--version"]).error === undefined;
}
