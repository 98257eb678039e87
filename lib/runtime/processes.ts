// Whether another process is still running. Its number means something only on its own machine and in its own container.
import fs from "node:fs";
import os from "node:os";
import process from "node:process";
import { codeOf } from "./system_errors.ts";

interface DenoPermissions {
  querySync(permission: { name: string }): { state: string };
}

const permissions = (globalThis as { Deno?: { permissions: DenoPermissions } }).Deno?.permissions;

/** A program that uses the library on Deno may have narrow permissions, and must not be asked for more. */
function maySeeProcesses(): boolean {
  return ["run", "sys"].every((name) => !permissions || permissions.querySync({ name }).state === "granted");
}

/** A text that is the same for all processes which share their numbers; undefined when that cannot be known. */
export function processScope(): string | undefined {
  if (!maySeeProcesses()) return undefined;
  try {
    return `${os.hostname()} ${process.platform === "linux" ? fs.readlinkSync("/proc/self/ns/pid") : process.platform}`;
  } catch {
    return undefined;
  }
}

/** Whether no process of this scope has the number. Signal 0 only asks, and reaches nobody. */
export function hasEnded(id: number): boolean {
  try {
    process.kill(id, 0);
    return false;
  } catch (caught) {
    return codeOf(caught) === "ESRCH";
  }
}
