-- Overflow and defaulting: most types here are told by one signature alone.
module Main (main) where

import Data.Int (Int8)
import Data.Ratio ((%))
import Data.Word (Word8)

type Step = Word8 -> Word8

newtype Metres = Metres Double

side :: Double
side = 4

level :: Int8
level = 100

limit :: Int
limit = 2 ^ 62

step :: Step
step x = x + 200

twice :: Fractional a => a -> a
twice x = x + x

cube :: Int -> Int
cube n = n * n * n

area :: (Float, Float) -> String
area (w, h) = show (w * h / 3)

render :: Metres -> String
render (Metres m) = show m ++ "m"

keepFirst :: Double -> Double -> Double
keepFirst a _ = a

isZero :: Word8 -> Bool
isZero 0 = True
isZero _ = False

size :: [a] -> Rational
size = fromIntegral . length

rate :: IO Double
rate = return 3

shared = 7

main :: IO ()
main = do
  print (side * side)
  print (fromIntegral (level + level) :: Int)
  print (scaled 4)
  print (step (step 100), twice 3)
  print (cube (cube 9999))
  putStrLn (area (2, 5) ++ render (Metres 3))
  let n = 3
      m = 2 ^ 70
  print (keepFirst 1 n)
  print (n, m, isZero 256)
  print (map size ["a", "bc"], 1 % 3 + size "abc")
  rate >>= print
  print (shared / 2)
  print shared
  where
    scaled k = k * limit
