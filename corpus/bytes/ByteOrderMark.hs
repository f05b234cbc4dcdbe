{-# LANGUAGE LambdaCase #-}
module ByteOrderMark where

same = \case x -> x
