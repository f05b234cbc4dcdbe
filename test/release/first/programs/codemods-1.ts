import { addImport, type Codemod, editEveryBranch, expr, sameTree, transform } from "hs-exactprint";

// maybe d id  ==>  fromMaybe d
const useFromMaybe: Codemod = (module) => {
  const edited = transform(module, {
    up: {
      HsApp({ fn, argument }) {
        const matches = fn.kind === "HsApp" && sameTree(fn.fn, expr`maybe`) && sameTree(argument, expr`id`);
        return matches ? expr`fromMaybe ${fn.argument}` : undefined;
      },
    },
  });
  return edited === module ? module : addImport(edited, "import Data.Maybe (fromMaybe)");
};
export default useFromMaybe;

const text = "module M where\n\nport = maybe 80 id setting -- HTTP\n";
console.log(
  editEveryBranch(text, (module, { anns }) => useFromMaybe(module, { file: "M.hs", text, anns }) ?? module),
);
