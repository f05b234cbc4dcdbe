{- before -} module {- a -} Everywhere {- b -} ( {- c -} area {- d -} , {- e -} ) {- f -} where -- g

import {- h -} qualified {- i -} Data.List {- j -} as {- k -} L -- l

area {- name -} :: {- from -} Int -- width
     -> Int {- height -}
     -- between
     -> Int
area {- 1 -} w {- 2 -} h {- 3 -} = {- 4 -} w {- 5 -} * {- 6 -} h -- 7

table =
  [ -- first
    1
    -- before a comma
  , 2 -- after an element
  {- , 3 -}
  ]

choice c =
  if {- test -} c -- why
    -- yes
    then ( {- nothing -} )
    -- no
    else [ {- none -} ] `seq` ()

{- Outer {- inner {- innermost -} -} "a quote -- and dashes
   on a second line -}
{--}
{----}
{-# UNKNOWN_PRAGMA is only a comment #-}
-----------------------------------------------------------------------------
--
---three dashes

a --> b = not a || b
a |-- b = a --> b -- both are operators
notComment = "-- {- in a string"

-- The last word.
