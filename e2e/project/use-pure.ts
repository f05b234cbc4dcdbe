import { type Codemod, transform } from "hs-exactprint";

const usePure: Codemod = (module) =>
  transform(module, {
    up: { RdrName: (node) => (node.name === "return" ? { ...node, name: "pure" } : undefined) },
  });
export default usePure;
