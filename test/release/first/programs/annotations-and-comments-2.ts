import { exactPrint, leadingComments, mapComments, parseModule, withComments } from "hs-exactprint";

const { ast } = parseModule("-- | The limit.\nlimit = 10 -- TODO tune\nlimit :: Int\n");
const [binding, signature] = ast.decls;
const decls = [
  withComments(signature, { leading: leadingComments(binding) }),
  withComments(binding, { leading: [] }),
];

console.log(exactPrint(mapComments({ ...ast, decls }, ({ text }) => text.replace("TODO", "FIXME"))));
// -- | The limit.
// limit :: Int
// limit = 10 -- FIXME tune
