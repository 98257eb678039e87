#!/usr/bin/env node
/**
 * The `docsnip` command.
 *
 * @module
 */

import process from "node:process";
import { exitSoon } from "./lib/runtime/exit.ts";
import { importFromSource } from "./lib/runtime/from_source.ts";

// A run that never settles must not exit with 0.
process.exitCode = 2;
importFromSource(() => import("./lib/cli/process_host.ts"))
  .then(({ runProcess }) => runProcess())
  .then(exitSoon);
