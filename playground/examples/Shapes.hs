-- Rest the pointer on a name to see its type.
module Shapes (area, report) where

data Shape = Circle Double | Square

side :: Double
side = 4

scale :: Double -> Double -> Double
scale k x = k * x

area :: Shape -> Double
area (Circle r) = scale 2 (pi * r * r)
area Square     = side * side

report :: [Shape] -> String
report shapes = unwords (map (show . area) shapes)
