{-# LANGUAGE MagicHash, UnboxedTuples, UnboxedSums #-}
module MagicHash where

import GHC.Exts

boxes = (I# 1#, I# -1#, W# 2##, F# 1.5#, D# 2.5e1##, C# 'c'#, Ptr "bytes"#, W# 0xFF##)

add# :: Int# -> Int# -> (# Int#, Int# #)
add# a# b## = (# a# +# b##, GHC.Exts.negateInt# a# #)

none :: (# #) -> (# Int #)
none (# #) = (# 1 #)

pair = (#,#) 1 2
section = (# , 1 #)

rotate :: (# Int | Bool | (# #) #) -> (# Bool | (# #) | Int #)
rotate (# n | | #) = (# | | n #)
rotate (# | b | #) = (# b | | #)
rotate (# | | u #) = (# | u | #)

isZero 0# = True
isZero _ = False
