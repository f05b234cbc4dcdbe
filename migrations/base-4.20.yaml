# GHC 9.10: the Prelude exports foldl'.
version: 1
steps:
  - gained: { module: Prelude, from: Data.Foldable, names: ["foldl'"] }
  - bounds: { package: base, require: "4.20", below: "4.21" }
