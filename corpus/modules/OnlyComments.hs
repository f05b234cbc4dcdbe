-- Nothing is declared here.

{- Not even {- in here -} . -}
