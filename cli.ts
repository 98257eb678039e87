#!/usr/bin/env node
/**
 * The `docsnip` command.
 *
 * @module
 */

import process from "node:process";
import { setImmediate } from "node:timers";
import { importFromSource } from "./lib/runtime/from_source.ts";

// A run that never settles must not exit with 0.
process.exitCode = 2;
importFromSource(() => import("./lib/cli/process_host.ts"))
  .then(({ runProcess }) => runProcess())
  // Deno saves its compiled code for the next run only once the event loop has turned.
  .then((code) => setImmediate(process.exit, code));
