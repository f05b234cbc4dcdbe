module Untidy ( area,Shape( .. ) ) where

data Shape=Circle Double|Box   Double Double

-- | In square metres.
area::Shape->Double
area   shape=case shape of
                  Circle r->pi*r*r   -- near enough
                  Box w h   ->   w*h

sizes=[ area s|s<-[Circle 1,Box 2 3] ]
