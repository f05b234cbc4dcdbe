{-# LANGUAGE RecordWildCards #-}
module Area where

import Box

area :: Box -> Int
area Box {..} = width * height

square :: Int -> Box
square width = Box {height = width, ..}
  where
    label = "square"
