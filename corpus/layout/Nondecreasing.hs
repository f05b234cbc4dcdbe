{-# LANGUAGE NondecreasingIndentation #-}
module Nondecreasing where

copy from to = do
  withFile from ReadMode $ \source -> do
  withFile to WriteMode $ \target -> do
  text <- hGetContents source
  if null text then pure () else do
  hPutStr target text
