#!/usr/bin/env node
/**
 * The `docsnip` command.
 *
 * @module
 */

import process from "node:process";
import { main } from "./lib/cli/main.ts";
import { processHost } from "./lib/cli/process_host.ts";

// A run that never settles must not exit with 0.
process.exitCode = 2;
main(process.argv.slice(2), processHost()).then(process.exit);
