module MixedLineEnds where

one = 1
two = 2

three = 3 -- no final newline