{-# LANGUAGE TemplateHaskell #-}
module Quotes where

expressions = [[| 1 + 2 |], [e| \x -> x |], [|do 1|]]
typed = ([|| 'a' ||], [e|| $$typed ||], $$(pure one))
others = ([t| Maybe Int |], [p| (x, Just _) |])
names = ['map, 'Just, '(+), '[], '(), ''Maybe, ''[], ''(,), ''(->), 'Data.List.sort]

declarations name = [d|
    size :: $name -> Int
    size _ = 0

    instance Show $name where
      show _ = $(stringE "value") -- spliced in
  |]

braced = [d| { a = 1; b = 2 } |]

power 0 = [| const 1 |]
power n = [| \x -> x * $(power (n - 1)) x |]

unwrap $(conP 'Just [wildP]) = $body :: $(conT ''Int)

$(declarations [t| Bool |])
makeLenses ''Config
concat <$> mapM derive [''Config, ''Mode]
