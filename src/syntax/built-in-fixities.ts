import type { Fixity } from "./fixity.js";

type Row = readonly [Fixity["associativity"], number, string];

const BASE: readonly Row[] = [
  ["right", 9, ". Compose :.:"],
  ["left", 9, "!! ! !?"],
  ["right", 8, "^ ^^ **"],
  ["left", 8, "shift shiftL shiftR rotate rotateL rotateR unsafeShiftL unsafeShiftR .<<. .>>. !<<. !>>."],
  ["left", 7, "* / div mod quot rem % .&."],
  ["left", 6, "+ - xor .^."],
  ["right", 6, "<> :*:"],
  ["none", 6, ":+"],
  ["right", 5, ": ++ :| :+: <|"],
  ["left", 5, ".|."],
  ["none", 5, "\\\\"],
  ["none", 4, "== /= < <= > >= elem notElem ~ ~~ :~: :~~: <=?"],
  ["left", 4, "<$> <$ $> <*> <* *> <**> <$!> >$< >$$< >$ $<"],
  ["right", 3, "&& *** &&&"],
  ["left", 3, "<|>"],
  ["right", 2, "|| +++ |||"],
  ["left", 1, ">> >>= & <&>"],
  ["right", 1, "=<< >=> <=< >>> <<< ^>> >>^ ^<< <<^"],
  ["right", 0, "$ $! seq par pseq"],
  ["left", 0, "on"],
  // GHC.Exts, GHC.Real
  ["left", 7, "*# *## /## :%"],
  ["left", 6, "+# -# +## -##"],
  ["none", 4, "==# /=# <# <=# ># >=# ==## /=## <## <=## >## >=##"],
  // These have no fixity declaration.
  [
    "left",
    9,
    "fmap mappend mplus ap liftM max min compare divMod quotRem isPrefixOf isSuffixOf isInfixOf union intersect catch finally onException zip lookup member notMember sepBy sepBy1 sepEndBy sepEndBy1 endBy endBy1 manyTill",
  ],
];

const LIBRARIES: readonly Row[] = [
  // containers, filepath, deepseq, pretty
  ["left", 5, "|> :|> :> $$ $+$"],
  ["right", 5, ">< :<| :< </> <+>"],
  ["right", 7, "<.> -<.>"],
  ["right", 0, "$!! deepseq"],
  // lens
  ["left", 8, "^. ^.. ^? ^?! ^@. ^@.. ^@? ^@?! ^#"],
  ["right", 8, "#"],
  ["right", 4, ".~ %~ ?~ +~ -~ *~ //~ ^~ ^^~ **~ &&~ ||~ <>~ %%~ <.~ <?~ <%~ <+~ <-~ <<.~ <<%~ %@~ #~ #%~"],
  ["none", 4, ".= %= ?= += -= *= //= ^= &&= ||= <>= %%= <.= <%= <+= <-= <<.= <<%= <<+= %@="],
  ["right", 2, "<~"],
  ["left", 1, "&~ ??"],
  // parsers, aeson, conduit
  ["none", 0, "<?>"],
  ["left", 9, ".: .:? .:! .!="],
  ["right", 2, ".|"],
  // servant
  ["right", 3, ":<|>"],
  // testing
  ["right", 0, "==>"],
  ["none", 4, "=== =/="],
  ["right", 1, ".&&. .||."],
  [
    "none",
    1,
    "@?= @=? @? ~?= ~=? shouldBe shouldSatisfy shouldReturn shouldThrow shouldContain shouldNotBe shouldMatchList",
  ],
  ["right", 0, "~:"],
];

/** The fixities of base and of common libraries. */
export const BUILT_IN_FIXITIES: ReadonlyMap<string, Fixity> = new Map(
  [...BASE, ...LIBRARIES].flatMap(([associativity, precedence, names]) =>
    names.split(" ").map((name): [string, Fixity] => [name, { associativity, precedence }]),
  ),
);

/** Operators to which well-known libraries give different fixities, so that an edit must not rely on ours. */
export const CONTESTED_OPERATORS: ReadonlySet<string> = new Set(
  "<+> .= # $$ <.> :> :< ?? ||| === <?> % |> .&&. .||. ==> :*: .|".split(" "),
);
