import code from "./engine-worker.ts?code";

globalThis.engineCode = code;
