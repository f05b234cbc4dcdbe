-- Implicit blocks that end at a token that cannot continue them.
module ClosedByToken where

oneLine = let a = 1; b = 2 in a + b
inParens = (case 1 of n -> n) + (do 2)
inTuple = (do 1, case 2 of n -> n, let m = 3 in m)
inList = [do 1, do 2]
inRecord r = r { width = case 1 of n -> n, height = do 2 }
inCondition = if do True then do 1 else do 2
inScrutinee = case do 1 of n -> n
inComprehension = [y | x <- [1, 2], let y = x; z = y, odd z]
inGuard x | let y = x, y > 0 = y
twice = let a = let b = 1 in b in a
inAtColumn = let
  a = 1
  in a
inBlock = do
  let a = 1
  let b = a in print b
  print (let
    c = 2
    in c)
