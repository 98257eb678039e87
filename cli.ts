#!/usr/bin/env node
/**
 * The `docsnip` command.
 *
 * @module
 */

import process from "node:process";
import { main } from "./lib/cli/main.ts";

process.exit(await main(process.argv.slice(2)));
