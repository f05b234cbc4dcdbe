/** The classes of mtl and transformers, which a newtype around a stack of transformers usually derives. */
import type { ClassRow } from "./class-row.js";

export const MTL_CLASS_ROWS: Readonly<Record<string, ClassRow>> = {
  MonadTrans: {
    module: "Control.Monad.Trans.Class",
    leavesOff: 2,
    methods: ["lift :: Monad m => m a -> t m a"],
  },
  MonadReader: {
    module: "Control.Monad.Reader.Class",
    determined: "r",
    superclasses: "Monad",
    leavesOff: 1,
    methods: ["ask", "local :: (r -> r) -> t a -> t a", "reader :: (r -> a) -> t a"],
  },
  MonadState: {
    module: "Control.Monad.State.Class",
    determined: "s",
    superclasses: "Monad",
    leavesOff: 1,
    methods: ["get put", "state :: (s -> (a, s)) -> t a"],
  },
  MonadWriter: {
    module: "Control.Monad.Writer.Class",
    determined: "w",
    superclasses: "Monad",
    superclassesOfDetermined: "Monoid",
    leavesOff: 1,
    methods: ["writer :: (a, w) -> t a", "tell", "listen :: t a -> t (a, w)", "pass :: t (a, w -> w) -> t a"],
  },
  MonadError: {
    module: "Control.Monad.Error.Class",
    determined: "e",
    superclasses: "Monad",
    leavesOff: 1,
    methods: ["throwError :: e -> t a", "catchError :: t a -> (e -> t a) -> t a"],
  },
};

/** Each transformer without its monad `m`, the classes that it serves itself, and what all its instances need. */
const TRANSFORMERS: readonly (readonly [head: string, own: string, needs?: string])[] = [
  ["ReaderT r", "MonadReader"],
  ["StateT s", "MonadState"],
  ["WriterT w", "MonadWriter", "Monoid w"],
  ["RWST r w s", "MonadReader MonadWriter MonadState", "Monoid w"],
  ["ExceptT e", "MonadError"],
  ["MaybeT", ""],
];

/** The instance of one of mtl's classes for a transformer, as source. It passes on what it does not serve. */
export function transformerInstance(className: string, typeName: string): string | undefined {
  const row = TRANSFORMERS.find(([head]) => head.split(" ")[0] === typeName);
  if (!row || !Object.hasOwn(MTL_CLASS_ROWS, className)) return undefined;
  const [head, own, needs = []] = row;
  const { determined } = MTL_CLASS_ROWS[className];
  const rule = (context: string[], instance: string): string =>
    `(${context.concat(needs).join(", ")}) => ${instance}`;
  if (!determined) return rule([], `${className} (${head})`);
  return own.split(" ").includes(className)
    ? rule(["Monad m"], `${className} ${determined} (${head} m)`)
    : rule([`${className} x m`], `${className} x (${head} m)`);
}
