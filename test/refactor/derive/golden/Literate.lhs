A type in bird tracks.

> module Literate where
>
> data Answer = Yes | No Int deriving (Eq, Ord)

And prose after it.
