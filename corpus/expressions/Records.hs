{-# LANGUAGE NamedFieldPuns, RecordWildCards #-}
module Records where

import qualified Geometry as G

origin = Point { x = 0, y = 0 }
blank = Point {}
qualifiedFields = G.Point{G.x=1,G.y=2}
operatorField = Ops { (<+>) = (+) }

moved p = p { x = x p + 1 } { y = 0 }
argument p = show p { x = 1 }
computed = (head points)
  { x = 1 -- across
  , y = 2 -- down
  }

punned Point {x, y = down} = Point {x, y = negate down}
wild Point {..} = Point {x = y, ..}
isPoint Point{} = True
