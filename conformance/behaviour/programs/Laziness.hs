-- Laziness and sharing: what is evaluated, and how often.
{-# LANGUAGE BangPatterns, PatternSynonyms #-}
module Main (main) where

import Control.Exception (ArithException, catch, evaluate)
import Data.IORef (IORef, modifyIORef, newIORef, readIORef)
import System.IO.Unsafe (unsafePerformIO)

data Row = Row String !Int

newtype Size = Size Int

pattern Positive :: Int -> Size
pattern Positive n <- Size n where
  Positive n = Size (abs n)

global :: a -> IORef a
global x = unsafePerformIO (newIORef x)
{-# NOINLINE global #-}

counter :: IORef Int
counter = global 0
{-# NOINLINE counter #-}

counted :: Int -> Int
counted n = unsafePerformIO (modifyIORef counter (+ 1) >> return n)
{-# NOINLINE counted #-}

square :: Int -> Int
square n = n * n

label :: Row -> String
label (Row s _) = s

forced :: Int -> String
forced !_ = "forced"

ignored :: Int -> String
ignored _ = "ignored"

lazily :: (Int, Int) -> String
lazily ~(_, _) = "lazy"

magnitude :: Size -> Int
magnitude (Positive n) = n

table :: [Integer]
table = map fib [0 ..]

fib :: Int -> Integer
fib 0 = 0
fib 1 = 1
fib n = table !! (n - 1) + table !! (n - 2)

report :: ArithException -> IO ()
report _ = putStrLn "caught"

attempt :: String -> IO ()
attempt text = (evaluate (length text) >> putStrLn text) `catch` report

main :: IO ()
main = do
  print (square (counted 3) + 1)
  readIORef counter >>= print
  attempt (label (Row "ok" (1 `div` 0)))
  attempt (forced (1 `div` 0))
  attempt (ignored (1 `div` 0))
  attempt (lazily (if 1 `div` 0 > (0 :: Int) then (1, 2) else (3, 4)))
  let zero = length ""
      share = 10 `div` zero
  attempt (if zero == 0 then "none" else show share)
  print (magnitude (Positive (-3)), fib 80)
