-- The same symbol means different things, by the spaces around it.
{-# LANGUAGE BangPatterns, TypeApplications, TemplateHaskell #-}
module Whitespace where

strict !x ~(a, b) whole@(Just _) = x
table ! key = lookup key table
a ~ b = a == b
tight t k = t!k
section t = (t !) . (! 0)

applied = read @Int "1" + length @[] @_ []
dollars f x = (f $ x, f$x, f $x, ($ x), (f $))
minus a b = (a - b, a-b, a -b, - a, (-1), (subtract 1), (a -))
dots f g = (f . g, f.g, Just . f, Prelude.id, (Prelude..) f g, f Prelude.. g)
