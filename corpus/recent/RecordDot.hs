-- GHC 9.2
{-# LANGUAGE OverloadedRecordDot, OverloadedRecordUpdate, RebindableSyntax #-}
module RecordDot where

town person = person.address.town
towns = map (.address.town)
computed people = (head people).name <> show people.count
composed f g = f . g
moved person = person {address.town = "Whitby", address.number, age = person.age + 1}

type Initial = 'x'
{-# OPAQUE town #-}
