// A page opened from disk may not load a worker from a file, so the code of each travels as a string.
import layoutCode from "./layout-worker.ts?code";

declare global {
  /** engine.js sets it. */
  var engineCode: string;
}

const urlOf = (code: string): string => URL.createObjectURL(new Blob([code], { type: "text/javascript" }));

let layout: Promise<string> | undefined;
let engine: Promise<string> | undefined;

export function layoutAddress(): Promise<string> {
  return (layout ??= Promise.resolve(urlOf(layoutCode)));
}

/** The engine holds the table of libraries, which is most of the download, so it is fetched on first use. */
export function engineAddress(): Promise<string> {
  return (engine ??= new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement("script"), { src: "engine.js" });
    script.addEventListener("load", () => resolve(urlOf(engineCode)));
    script.addEventListener("error", () => {
      engine = undefined;
      reject(new Error("The table of libraries could not be loaded. The next edit tries again."));
    });
    document.head.append(script);
  }));
}
