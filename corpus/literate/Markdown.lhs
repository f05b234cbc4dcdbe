# Reading a gauge

> A quotation, and no bird track.

```haskell
{-# LANGUAGE CPP #-}
module Markdown where
```

# if the gauge is dry

```haskell ignore
reading = ...
```

```sh
runghc -pgmL markdown-unlit Markdown.lhs
```

~~~ {.haskell}
#ifdef METRIC
unit = "m"
#else
unit = "ft"
#endif
~~~
