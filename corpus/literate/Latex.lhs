\documentclass{article}
\begin{document}

\begin{code}
module Latex where

import Data.List (sort)
\end{code}

The median of $n$ readings % is not code

\begin{spec}
median = undefined (
\end{spec}

\begin{code}
median xs = sort xs !! middle
\end{code}
where
\begin{code}
  where middle = length xs `div` 2
\end{code}
\end{document}
