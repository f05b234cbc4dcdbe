# GHC 9.6: the Prelude exports liftA2.
version: 1
steps:
  - gained: { module: Prelude, from: Control.Applicative, names: [liftA2] }
  - bounds: { package: base, require: "4.18", below: "4.19" }
