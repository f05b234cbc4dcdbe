#!/usr/bin/env node
import { processEnvironment } from "./environment.js";
import { refactorMain } from "./hlint/refactor-main.js";

const exitCode = await refactorMain(process.argv.slice(2), processEnvironment());
process.exitCode ||= exitCode;
