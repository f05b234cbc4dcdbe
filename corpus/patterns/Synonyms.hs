{-# LANGUAGE PatternSynonyms, ViewPatterns, GADTs, RankNTypes #-}
module Synonyms where

pattern Zero, One :: Int
pattern Zero = 0
pattern One = 1

pattern Head :: a -> [a]
pattern Head x <- x : _

pattern a :& b = (a, b)
infixr 5 :&

pattern Point :: Int -> Int -> (Int, Int)
pattern Point {across, down} = (across, down)

pattern Shown :: () => forall b. Show b => b -> Box
pattern Shown b = Box b

pattern Next :: Int -> Int
pattern Next n <- (pred -> n)
  where
    Next 0 = 1 -- a clause of its own
    Next n = succ n

pattern xs `Snoc` x <- (unsnoc -> Just (xs, x)) where
  xs `Snoc` x = xs ++ [x]

{-# COMPLETE Zero, Next #-}
{-# COMPLETE (:&) :: Pair #-}
