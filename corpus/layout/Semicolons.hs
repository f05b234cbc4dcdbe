module Semicolons where
import Data.Char; import Data.List;

a = 1; b = 2;
c = 3
;d = 4

steps = do
  print a; print b;
  print c
  ; print d

pick n = case n of 0 -> 'z'; 1 -> 'o'
                   _ -> 'm';
