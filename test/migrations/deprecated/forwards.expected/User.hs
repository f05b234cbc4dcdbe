module User where

import Old (Row, count, slow)

both :: Row -> Int
both l = count False l + slow l
