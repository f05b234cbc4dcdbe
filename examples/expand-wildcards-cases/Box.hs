module Box where

data Box = Box {width :: Int, height :: Int, label :: String}
