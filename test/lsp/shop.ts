/** A small package. */
export const SHOP = {
  "shop.cabal": `cabal-version: 2.4
name: shop
version: 1
library
  hs-source-dirs: src
  exposed-modules: Shop.Money, Shop.Cart
  build-depends: base, containers
executable shop
  hs-source-dirs: app
  main-is: Main.hs
  build-depends: base, shop
`,
  "src/Shop/Money.hs": `-- | Sums of money.
module Shop.Money where

-- | An amount.
data Money = Money
  { cents :: Int -- ^ Never negative.
  } deriving (Eq, Show)

-- | Adds two amounts, as 'sum' does.
--
-- >>> plus (Money 1) (Money 2)
plus :: Money
     -> Money -> Money
plus a b = Money (cents a + cents b)

zero = Money 0
`,
  "src/Shop/Cart.hs": `module Shop.Cart (total) where

import qualified Shop.Money as M
import Shop.Money (Money, zero)

total :: [Money] -> Money
total items = foldr M.plus zero items
`,
  "app/Main.hs": `import Shop.Money
import Shop.Cart

main = print (total [Money 1 \`plus\` Money (2 * 3 + 4)])
`,
};

export const [MONEY, CART, MAIN] = ["src/Shop/Money.hs", "src/Shop/Cart.hs", "app/Main.hs"];
