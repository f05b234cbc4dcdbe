module User where

import Old (Line, size, slow)

both :: Line -> Int
both l = size l False + slow l
