{-# LANGUAGE UnicodeSyntax, RankNTypes, KindSignatures, Arrows, TemplateHaskell, LinearTypes #-}
module Únïcode (größe, (∘), Ωmega (..)) where

data Ωmega (φ ∷ ★ → ★) = Ǆ | Δ₁ | Int :⊕ Int

größe ∷ ∀ α. Show α ⇒ α → Int
größe 値 = length (show 値)

(∘) ∷ (β → γ) → (α → β) → α → γ
f ∘ g = \x → f (g x)

𝑓 𝑥 = do 𝑦 ← 𝑥 -- 🌊 takes one column
         pure 𝑦

once ∷ a ⊸ a
once x = x

quoted = ⟦ 1 ⟧

wires f = proc x → do
  y ← f ⤙ x
  z ← y ⤚ f
  f ⤛ z
  z ⤜ f
  ⦇ id (f ⤙ x) ⦈
