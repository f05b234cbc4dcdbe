import { type Codemod, expr, sameTree, transform } from "hs-exactprint";

const useWhen: Codemod = (module) =>
  transform(module, {
    up: {
      HsIf: ({ condition, thenBranch, elseBranch }) =>
        sameTree(elseBranch, expr`pure ()`) ? expr`when ${condition} ${thenBranch}` : undefined,
    },
  });
export default useWhen;
