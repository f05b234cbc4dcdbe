module Styles where

hanging = do
  -- Read before anything is written.
  old <- load
  save old

aligned = do first
             second

braced = do { first; second }

leading = do
  { first
  ; second
  }
