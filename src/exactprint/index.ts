import type { HsModule, Node } from "../syntax/nodes/index.js";
export function exactPrint(node: Node): string { throw new Error(`the printer is not ready (${node.kind})`); }
export function relayout<N extends Node>(node: N): N { return node; }
export function printModule(node: HsModule): { text: string; comments: string[] } { return { text: exactPrint(node), comments: [] }; }
