Prose.

> module Crlf where
>
> one = 1
