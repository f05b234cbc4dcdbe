#!/usr/bin/env node
import { processEnvironment } from "./environment.js";
import { main } from "./main.js";

const exitCode = await main(process.argv.slice(2), processEnvironment(new URL("worker.js", import.meta.url)));
process.exitCode ||= exitCode;
