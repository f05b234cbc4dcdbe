#!/usr/bin/env runghc
Tides
=====

Prose may say anything: where, {- or "an open quote.

> module Bird (height) where
>
> -- | Metres above the chart's zero.
> height :: Double -> Double
> height hour = mean + swing

A declaration can go on after a paragraph.

>   where mean  = 2.5
>         swing = sin (hour / 2)

< height = "a specification, not code"
