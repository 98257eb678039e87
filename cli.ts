#!/usr/bin/env node
/**
 * The `docsnip` command.
 *
 * @module
 */

import process from "node:process";
import { setImmediate } from "node:timers";
import { importFromSource } from "./lib/runtime/from_source.ts";

const isDenoBinary = (globalThis as { Deno?: { build: { standalone?: boolean } } }).Deno?.build.standalone;

// A run that never settles must not exit with 0.
process.exitCode = 2;
importFromSource(() => import("./lib/cli/process_host.ts"))
  .then(({ runProcess }) => runProcess())
  // Deno saves its compiled code for the next run only once the event loop has turned. A binary has that code built in.
  .then((code) => isDenoBinary ? process.exit(code) : setImmediate(process.exit, code));
