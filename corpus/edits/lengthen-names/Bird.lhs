The mean of xs is undefined when xs is empty.

> mean xs = s / n where s = sum xs
>                       n = genericLength xs

Prose is never changed.
