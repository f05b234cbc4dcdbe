-- GHC 9.6 to 9.12
{-# LANGUAGE MultilineStrings, ExtendedLiterals, MagicHash, OverloadedLabels #-}
module Literals where

verse =
  """
  Two "quotes" and \"""three,
    -- an indented line,
  and a \
  \gap.
  """

inline = """one line""" <> ""
sized = (I8# 127#Int8, W16# 0xFFFF#Word16, I64# -1#Int64)
labels = [#plain, #Capital, #3, #"with space", #type]
