// Ending the process.
import process from "node:process";
import { setImmediate } from "node:timers";

const isDenoBinary = (globalThis as { Deno?: { build: { standalone?: boolean } } }).Deno?.build.standalone;

/** Deno saves its compiled code for the next run only once the event loop has turned. A binary has that code built in. */
export function exitSoon(code: number): void {
  if (isDenoBinary) process.exit(code);
  else setImmediate(process.exit, code);
}
