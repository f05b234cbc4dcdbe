{-# LANGUAGE RecursiveDo, QualifiedDo, ScopedTypeVariables, BangPatterns #-}
module Statements where

import qualified Linear.Monad as L

binds = do
  (a, b) <- pair
  Just [c] <- lookupOne
  n :: Int <- readLn
  !_ <- evaluate n
  x : _ <- getArgs
  let go 0 = 1
      go k = k * go (k - 1)
      go :: Int -> Int
  pure (go n)

knot = mdo
  front <- node back
  back <- node front
  pure front

partly = do
  rec a <- node b
      b <- node a
  rec { c <- node c }
  pure a

qualifiedDo = L.do
  h <- open
  L.mdo { close h }
