module Braces (run) where {
import Data.List (sort) ; import Data.Char
;
; run :: IO ()
; run = do { line <- getLine
           ; let { sorted = sort line ; n = length line ; }
           ;; if null line ; then pure () ; else putStrLn sorted
           ; case n of { 0 -> pure () ; _ -> print n }
           }
; class Sized a where { size :: a -> Int ; size _ = 0 }
; instance Sized () where {}
; anyColumn = let {
a = 1;
      b = 2
} in a + b where { ; c = 3 }
; mixed = do { let a = 1
                   b = 2
             ; print (a + b) }
}
