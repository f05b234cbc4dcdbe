module Crlf where

{- Two
   lines -}
greet name = do -- trailing
  putStr "hello, \
    \dear "
  putStrLn name
