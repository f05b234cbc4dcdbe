// A codemod: `if c then action else pure ()` becomes `when c action`, and the import follows.
//   exactprint run examples/use-when.ts src --write
import { addImport, type Codemod, type Expr, expr, sameTree, transform } from "hs-exactprint";

function doesNothing(branch: Expr): boolean {
  return [expr`pure ()`, expr`return ()`].some((idle) => sameTree(branch, idle, { ignoreParentheses: true }));
}

const useWhen: Codemod = (module) => {
  const used = new Set<string>();
  const edited = transform(module, {
    up: {
      HsIf({ condition, thenBranch, elseBranch }) {
        if (doesNothing(thenBranch) === doesNothing(elseBranch)) return undefined;
        const [name, action] = doesNothing(elseBranch) ? ["when", thenBranch] : ["unless", elseBranch];
        used.add(name);
        return action.kind === "HsVar"
          ? expr`${name} ${condition} ${action}`
          : expr`${name} ${condition} $ ${action}`;
      },
    },
  });
  return [...used].reduce((result, name) => addImport(result, `import Control.Monad (${name})`), edited);
};

export default useWhen;
