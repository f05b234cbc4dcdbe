  module Indented where
    import Data.Char

    loud = map toUpper
    quiet =
     map toLower
