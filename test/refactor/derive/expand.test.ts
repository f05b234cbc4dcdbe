import { describe, expect, it } from "vitest";
import { type DeriveOptions, expandDeriving, ParseError } from "../../../src/index.js";
import { lines } from "../../support/editing.js";
import { asProject } from "./sources.js";

const expanded = (text: string, options?: DeriveOptions) => expandDeriving(text, options).text;
const heads = (text: string, options?: DeriveOptions) =>
  expanded(text, options).match(/(?<=^instance ).*?(?= where|$)/gm);

describe("imports", () => {
  const GND = "{-# LANGUAGE CPP, GeneralizedNewtypeDeriving #-}";

  it("does not take a transformer's module to export liftIO", () => {
    const text = lines(
      GND,
      "import Control.Monad.IO.Class (MonadIO)",
      "import Control.Monad.Trans.State",
      "newtype M a = M (StateT Int IO a) deriving MonadIO",
    );
    expect(expanded(text)).toContain("import Control.Monad.IO.Class (MonadIO, liftIO)\n");
  });

  it("adds an import that only some CPP configurations lack", () => {
    const text = lines(
      GND,
      "import Data.List (nub)",
      "#ifdef OLD",
      "import Control.Applicative (liftA2)",
      "#endif",
      "newtype M a = M (IO a) deriving Applicative",
    );
    expect(expanded(text)).toContain("import Control.Applicative (liftA2)\nimport Data.Coerce (coerce)\n");
  });

  it("keeps mtl's get apart from that of transformers", () => {
    const text = lines(
      GND,
      "import Control.Monad.State.Class (MonadState)",
      "import Control.Monad.Trans.State",
      "newtype M m a = M (StateT Int m a) deriving (Functor, Applicative, Monad, MonadState Int)",
    );
    expect(heads(text)).toContain("Monad m => MonadState Int (M m)");
    expect(expanded(text)).toContain("get = coerce (State.get @Int @(StateT Int m))");
  });
});

describe("what is chosen", () => {
  const text = lines(
    "module M where",
    "",
    "data A = A deriving (Eq, Show)",
    "",
    "data B = B deriving (Eq, Show)",
  );

  it("expands only the given classes of the given types", () => {
    expect(expanded(text, { classes: ["Prelude.Eq"], types: ["M.B"] })).toBe(
      lines(
        "module M where",
        "",
        "data A = A deriving (Eq, Show)",
        "",
        "data B = B deriving (Show)",
        "",
        "instance Eq B where",
        "  B == B = True",
      ),
    );
  });

  it("lists what it expanded, with the places", () => {
    const found = expandDeriving(text, { types: ["A"] }).expanded;
    expect(
      found.map(({ className, typeName, span }) => [className, typeName, span.startLine, span.startCol]),
    ).toEqual([
      ["Eq", "A", 3, 22],
      ["Show", "A", 3, 26],
    ]);
  });

  it("leaves the comments of a standalone declaration with its instance", () => {
    const before = lines(
      "import A ()",
      "",
      "-- | doc",
      "deriving instance -- b",
      "  Read T -- c",
      "",
      "data T = T",
    );
    const after = expanded(before);
    expect(after).toMatch(/readPrec\)\n\n-- \| doc\ninstance /);
    expect(after.match(/-- [bc]/g)).toEqual(["-- b", "-- c"]);
  });

  it("changes nothing the second time", () => {
    const once = expanded(text);
    expect(expandDeriving(once)).toEqual({ text: once, expanded: [], skipped: [] });
  });

  it("keeps the file's line ends", () => {
    expect(expanded(text.replaceAll("\n", "\r\n"))).toBe(expanded(text).replaceAll("\n", "\r\n"));
  });

  it("throws for text that is not Haskell", () => {
    expect(() => expandDeriving("data = deriving", { file: "M.hs" })).toThrow(ParseError);
  });

  it("copes with hundreds of constructors and fields", () => {
    const many = (make: (index: number) => string) => Array.from({ length: 300 }, (_, index) => make(index));
    const large = `data E = ${many((n) => `E${n}`).join(" | ")} deriving (Eq, Ord, Enum, Read)\ndata R = R {${many((n) => `f${n} :: Int`).join(", ")}} deriving (Eq, Show)\n`;
    const result = expandDeriving(large);
    expect(result.expanded).toHaveLength(6);
    expect(result.text).toContain("  toEnum 299 = E299\n");
  });
});

describe("contexts", () => {
  it.each([
    ["data T a b = T b deriving Eq", "Eq b => Eq (T a b)"],
    ["data T a b = T b [Maybe a] deriving Show", "(Show a, Show b) => Show (T a b)"],
    ["type S x = [x]\ndata T a = T (S a) deriving Eq", "Eq a => Eq (T a)"],
    ["import Data.Set (Set)\ndata T a = T a (Set a) deriving Read", "(Read a, Ord a) => Read (T a)"],
    ["data Ord a => T a = T a deriving Eq", "Ord a => Eq (T a)"],
    ["data T f a = T (f a) deriving Eq", "Eq (f a) => Eq (T f a)"],
    ["import Control.Monad.State\ndata T s a = T (State s a) deriving Functor", "Functor (T s)"],
    ["import Control.Monad.Writer\ndata T a = T (Sum a) deriving Eq", "Eq a => Eq (T a)"],
    ["data T f a = T (f [a]) deriving Functor", "Functor f => Functor (T f)"],
    ["data T a = T a\nderiving instance _ => Eq (T a)", "Eq a => Eq (T a)"],
    ["data T a = T a\nderiving instance Ord a => Eq (T a)", "Ord a => Eq (T a)"],
    ["import Other (Thing)\ndata T = T Thing deriving Eq", "Eq T"],
  ])("%s", (text, head) => {
    expect(heads(`${text}\n`)).toEqual([head]);
  });

  it("carries a constraint along a long cycle of types", () => {
    const ring = Array.from(
      { length: 60 },
      (_, n) => `data T${n} a = T${n} (T${(n + 1) % 60} a)${n === 59 ? " a" : ""} deriving Eq`,
    );
    expect(heads(lines(...ring), { types: ["T0"] })).toEqual(["Eq a => Eq (T0 a)"]);
  });

  it("uses the instances of other modules, through a re-export, and imports the class that they ask for", () => {
    const project = asProject({
      "Box.hs": lines(
        "module Box where",
        "class Key k",
        "data Box k = Box k",
        "instance Key k => Eq (Box k)",
      ),
      "All.hs": lines("module All (module Box) where", "import Box"),
    });
    const text = expanded(lines("module M where", "import All (Box)", "data T k = T (Box k) deriving Eq"), {
      file: "M.hs",
      project,
    });
    expect(text).toContain("instance Key k => Eq (T k) where");
    expect(text).toContain("import All (Box, Key)");
  });
});

describe("names", () => {
  it("qualifies what a module of unknown exports might also define", () => {
    const text = expanded(lines("import Text.Parsec", "data T = T deriving Read"));
    expect(text).toContain("import qualified Text.Read as Read\n");
    expect(text).toContain('Read.Ident "T" <- Read.lexP');
  });

  it("does not widen a re-export", () => {
    const text = expanded(
      lines("module M (module Data.Ix) where", "import Data.Ix (Ix)", "data T = T deriving (Eq, Ord, Ix)"),
    );
    expect(text).toContain("import Data.Ix (Ix)\n");
    expect(text).toContain("import qualified Data.Ix as Ix\n");
  });

  it("imports from the Prelude where that is not implicit", () => {
    const text = expanded(lines("import Prelude (Eq, Int)", "data T = T Int Int deriving Eq"));
    expect(text).toContain("import Prelude (Eq, Int, (&&), (==))\n");
  });

  it("tells the Prelude's foldr from that of Data.Map", () => {
    expect(expanded(lines("import Data.Map", "data T a = T [a] deriving Foldable"))).toContain(
      "foldr f z (T a) = Prelude.foldr f z a",
    );
  });
});

describe("what stays as it is", () => {
  const newtypes = "{-# LANGUAGE GeneralizedNewtypeDeriving #-}\n";
  it.each([
    ["data T a = T (a -> Int) deriving Functor", "T has a in a contravariant position"],
    ["data T a = T (Int -> a) deriving Foldable", "T has the last parameter inside a function"],
    [
      "data T a = T (Either a Int) deriving Functor",
      "elsewhere than as the last argument, in `Either a Int`",
    ],
    ["data T = T Int deriving Functor", "no parameter"],
    ["data T a = Ord a => T a deriving Functor", "T constrains the last parameter"],
    ["import Other (Foo)\ndata T a = T (Foo a) deriving Functor", "may be a type synonym"],
    [
      "import Data.Set (Set)\ndata T a = T (Set a) deriving Functor",
      "no instance is known for `Functor Set`",
    ],
    ["data T = A Int | B deriving Enum", "none of them with fields"],
    ["data T = A Int | B deriving Bounded", "exactly one constructor"],
    ["data T = T (Int -> Int) deriving Eq", "no instance is known for `Eq (Int -> Int)`"],
    ["data T = T deriving Ord", "no instance is known for `Eq T`"],
    ["data T f a = T (f (f a)) deriving Eq", "it needs the context `Eq (f (f a))`"],
    ["data T f = T (f Int) deriving Eq", "it needs the context `Eq (f Int)`"],
    ["{-# LANGUAGE PolyKinds #-}\nimport Data.Data\ndata T (a :: k) = T deriving Data", "may have any kind"],
    [`${newtypes}{-# LANGUAGE Safe #-}\nnewtype T = T Int deriving Num`, "Safe"],
    ["type family F a\ndata T a = T (F a) deriving Eq", "it needs the context `Eq (F a)`"],
    ["import Other (Foo)\ndata T a = T (Foo a) deriving Eq", "no instance is known for `Eq (Foo a)`"],
    ["data G a = G\ninstance Eq (G [a]) => Eq (G a)\ndata T a = T (G a) deriving Eq", "does not end"],
    ["data G a = G\ninstance Eq (G (a, a)) => Eq (G a)\ndata T a = T (G a) deriving Eq", "does not end"],
    ["type S = [S]\ndata T = T S deriving Eq", "a synonym that is defined by itself"],
    ["data T = forall a. T a deriving Show", "a type variable"],
    ["{-# LANGUAGE MagicHash #-}\ndata T = T Int# deriving Read", "the unlifted type Int#"],
    ["import GHC.Generics\ndata T = T deriving Generic", "only the compiler"],
    ["import Data.Typeable\ndata T = T deriving Typeable", "every type"],
    ["class C a\ndata T = T deriving anyclass C", "DeriveAnyClass"],
    [`${newtypes}{-# LANGUAGE DeriveAnyClass #-}\nnewtype T = T Int deriving Num`, "DeriveAnyClass"],
    ["newtype T = T Int deriving Num", "GeneralizedNewtypeDeriving"],
    ["import Data.Aeson\ndata T = T deriving ToJSON", "GHC cannot derive this class"],
    [
      "import Prelude hiding (Show)\nimport Other (Show)\ndata T = T deriving Show",
      "no import shows that Show is",
    ],
    ["import Prelude hiding (Eq)\nclass Eq a\ndata T = T deriving Eq", "cannot derive this class"],
    ["import Other (T (..))\nderiving instance Eq T", "the definition of T is not in the project"],
    [`${newtypes}newtype T a = T (Either a a) deriving Applicative`, "does not end in the parameters"],
    [
      `${newtypes}class C a where { m :: (forall b. b -> a) -> a }\nnewtype T = T Int deriving C`,
      "higher-rank",
    ],
    [
      `${newtypes}instance Show (a -> b) where { show = f where { f :: a -> String; f _ = "" } }\nnewtype T a = T a deriving Num`,
      "ScopedTypeVariables, which would change",
    ],
    [
      "import Language.Haskell.TH.Syntax\nes = [e|e <- []]\ndata T = T deriving Lift",
      "TemplateHaskellQuotes, which would change",
    ],
    ["{-# LANGUAGE RebindableSyntax #-}\nimport Prelude\ndata T = T deriving Show", "RebindableSyntax"],
    ["{-# LANGUAGE TemplateHaskell #-}\nq = [d| data T = T deriving Eq |]", "quotation"],
    ["{-# LANGUAGE CPP #-}\n#define TWO Int Int\ndata T = T TWO deriving Eq", "CPP macro"],
    [
      "{-# LANGUAGE CPP #-}\n#if A\ntype S a = [a]\n#else\ntype S a = Int\n#endif\ndata T a = T (S a) deriving Eq",
      "differ between CPP configurations",
    ],
  ])("%s", (source, reason) => {
    const result = expandDeriving(`${source}\n`);
    expect(result.skipped.map((each) => each.reason)).toEqual([expect.stringContaining(reason)]);
    expect(result.text).toBe(`${source}\n`);
  });

  it("leaves a type whose context rests on one that is not known", () => {
    const { skipped } = expandDeriving(
      lines("data A f = A (f Int) deriving Eq", "data B f = B (A f) deriving Eq"),
    );
    expect(skipped[1].reason).toBe(
      "it needs the context `Eq (f Int)`, which only a standalone deriving declaration can give",
    );
  });
});

it("expands a clause under #if within the same condition", () => {
  const head = ["{-# LANGUAGE CPP #-}", "data T = T"];
  expect(expanded(lines(...head, "#if A", "  deriving Eq", "#endif"))).toBe(
    lines(...head, "", "#if A", "instance Eq T where", "  T == T = True", "#endif"),
  );
});

it("a name that a local variable would shadow is not imported bare", () => {
  const { text } = expandDeriving("module M where\ndata T = T Int deriving Read\nf step = step\n", {
    file: "M.hs",
  });
  expect(text).toMatch(/\w\.step /);
});
