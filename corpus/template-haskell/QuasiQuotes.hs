{-# LANGUAGE QuasiQuotes #-}
module QuasiQuotes where

query = [sql|select * from berths -- not a comment
  where "depth" > 3 {- nor this
|]

page title = render [Html.template|
<h1>#{title}</h1>
    |] <> [text||]

route [path|/berth/:n|] = n

row :: [schema| id Int |] -> Int

[table|
Berth
  depth Int
|]

comprehension xs = [x | x <- xs]
