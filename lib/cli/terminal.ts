import process from "node:process";
import { isatty } from "node:tty";
import { fromUtf8, toUtf8 } from "../text/bytes.ts";
import { type Diagnostic, type DocsnipError, escapeControls } from "../diagnostics/mod.ts";
import { writeAll } from "../runtime/stdio.ts";

const STDOUT = 1;
const STDERR = 2;
const COLOURS = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };
type Colour = keyof typeof COLOURS;

const PROGRESS_DELAY = 1000;
const PROGRESS_INTERVAL = 100;

/** Everything that a command says. Colour, progress and summaries appear only on a terminal. */
export class Terminal {
  verbosity: "quiet" | "normal" | "verbose" = "normal";
  /** What the errors so far call for. */
  exitCode = 0;
  #nextProgress = performance.now() + PROGRESS_DELAY;
  #showsProgress = false;

  /** Writes the command's result. False when nobody reads it any more. */
  print(content: string | Uint8Array): boolean {
    this.#clearProgress();
    return writeAll(STDOUT, typeof content === "string" ? toUtf8(content) : content);
  }

  printJson(value: unknown): void {
    // JSON leaves some control characters as they are, and these escapes mean the same in it.
    this.print(`${JSON.stringify(value, null, 2).split("\n").map(escapeControls).join("\n")}\n`);
  }

  /** A diff is exact in a pipe; on a terminal it is coloured, and its control characters are spelled out. */
  printPatch(patch: Uint8Array, descriptor: 1 | 2 = STDOUT): void {
    this.#clearProgress();
    if (!isatty(descriptor)) return void writeAll(descriptor, patch);
    const lines = fromUtf8(patch).split(/\r?\n/).map((line, index) => {
      const colour = index < 2 ? "bold" : ({ "@": "cyan", "-": "red", "+": "green" } as const)[line[0]];
      return colour ? this.paint(escapeControls(line), colour, descriptor) : escapeControls(line);
    });
    writeAll(descriptor, toUtf8(lines.join("\n")));
  }

  readonly report = (diagnostic: Diagnostic): void => {
    const { severity, message, hint } = diagnostic;
    if (severity === "error") this.exitCode ||= 1;
    else if (this.verbosity === "quiet") return;
    const place = this.paint(`${spellPlace(diagnostic) ?? "docsnip"}:`, "bold");
    const label = this.paint(`${severity}:`, severity === "error" ? "red" : "yellow");
    this.#say(
      `${place} ${label} ${forLog(message)}\n${hint ? `  ${this.paint("hint:", "cyan")} ${forLog(hint)}\n` : ""}`,
    );
  };

  readonly fail = (error: DocsnipError): void => {
    this.report(error.toDiagnostic());
    this.exitCode = Math.max(this.exitCode, error.exitCode);
  };

  /** A line of an older tool's own log. */
  log(line: string, stream: "stdout" | "stderr"): void {
    if (this.verbosity === "quiet") return;
    if (stream === "stdout") this.print(`${forLog(line)}\n`);
    else this.#say(`${forLog(line)}\n`);
  }

  /** Said only with `--verbose`. */
  detail(line: string): void {
    if (this.verbosity === "verbose") this.#say(`${forLog(line)}\n`);
  }

  /** Said on a terminal, or with `--verbose`. */
  summarize(line: string): void {
    const isWanted = this.verbosity === "verbose" || (this.verbosity === "normal" && isatty(STDERR));
    if (isWanted) this.#say(`${this.paint(forLog(line), this.exitCode === 0 ? "green" : "red")}\n`);
  }

  /** Starts the wait before progress is shown, for a further run in one process. */
  restart(): void {
    this.exitCode = 0;
    this.#nextProgress = performance.now() + PROGRESS_DELAY;
  }

  progress(done: number, total: number): void {
    if (performance.now() < this.#nextProgress) return;
    this.#nextProgress = performance.now() + PROGRESS_INTERVAL;
    if (this.verbosity === "quiet" || !isatty(STDERR)) return;
    this.#say(this.paint(`${done} of ${total} files`, "dim"));
    this.#showsProgress = true;
  }

  paint(text: string, colour: Colour, descriptor: 1 | 2 = STDERR): string {
    const isColoured = !process.env.NO_COLOR && process.env.TERM !== "dumb" && isatty(descriptor);
    return isColoured ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text;
  }

  #say(text: string): void {
    this.#clearProgress();
    try {
      writeAll(STDERR, toUtf8(text));
    } catch {
      // There is nowhere left to say that stderr has failed.
    }
  }

  #clearProgress(): void {
    if (this.#showsProgress) writeAll(STDERR, toUtf8("\r\x1b[K"));
    this.#showsProgress = false;
  }
}

/** `file:line:column`, safe to print. */
export function spellPlace({ file, line, column }: Partial<Diagnostic>): string | undefined {
  return file === undefined ? undefined : forLog([file, line, column].filter((part) => part !== undefined).join(":"));
}

/** Text from files must drive neither a terminal nor a CI runner, which obeys lines with `::` or `##[`. */
export function forLog(text: string): string {
  return escapeControls(text).replace(/^(\s*):(?=:)/, "$1\\:").replaceAll("##[", "##\\[");
}

export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}
