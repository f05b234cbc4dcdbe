module Crlf where

import Data.List (sort)

main = do
	input <- getLine
	putStrLn (sort input)
