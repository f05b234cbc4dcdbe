import { editEveryBranch, transform } from "hs-exactprint";

const text = `{-# LANGUAGE CPP #-}
main = do say "starting"
#ifdef VERBOSE
          say "in detail"
#else
          say "quietly"
#endif
`;

const edited = editEveryBranch(text, (module) =>
  transform(module, {
    up: { RdrName: (name) => (name.name === "say" ? { ...name, name: "announce" } : undefined) },
  }),
);
console.log(edited);
