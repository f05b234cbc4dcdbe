{-# LANGUAGE PatternSynonyms #-}
module Shop.Money (Money (Money, Free), (<+>), times, render) where

import Foreign.C.Types (CInt (..))

newtype Money = Money Int deriving (Eq, Ord)

pattern Free :: Money
pattern Free = Money 0

infixr 6 <+>
infixl 7 `times`

-- | Not associative, so that a change of nesting shows in the output.
(<+>) :: Money -> Money -> Money
Money a <+> Money b = Money (a + b + b `div` 100)

times :: Money -> Int -> Money
times (Money cents) n = Money (cents * n)

foreign import ccall toupper :: CInt -> CInt

render :: Money -> String
render Free = toEnum (fromEnum (toupper 102)) : "ree"
render (Money cents) = show cents ++ "c"
