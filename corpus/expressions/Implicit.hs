{-# LANGUAGE ImplicitParams, OverloadedLabels, StaticPointers, RankNTypes #-}
module Implicit where

padded :: (?width :: Int, ?fill :: Char) => String -> String
padded s = s ++ replicate (?width - length s) ?fill

narrow = let ?width = 8
             ?fill = '.'
         in padded

wide s = padded s where { ?width = 80; ?fill = ' ' }

column = select #name (#age `over` table)
remote = static (padded . show)
