// Which types of everyday library functions depend on which. The table of exports holds no types.

/** The type variables of each parameter of a function, and last those of its result. */
export type LibraryShape = readonly (readonly string[])[];

/** A letter is a type variable, and `_` a type without any: `[a] -> Int` is `a _`. */
const SHAPES: Readonly<Record<string, string>> = {
  "a a a": `+ - * / ** div mod quot rem max min gcd lcm subtract logBase <> mappend ++ .&. .|. xor <|> mplus : fromMaybe
    asTypeOf intercalate intersperse filter takeWhile dropWhile`,
  "a a": `negate abs signum recip sqrt exp log sin cos tan succ pred id complement reverse head last tail init sum product
    maximum minimum concat mconcat sort nub Just fromJust catMaybes maybeToList listToMaybe repeat cycle fromList toList`,
  "a a _": "== /= < <= > >= compare elem notElem isPrefixOf isSuffixOf isInfixOf",
  "a _": "show print length null fromEnum toInteger toRational even odd isJust isNothing popCount",
  "_ a a": "take drop replicate splitAt",
  "a _ a": "!! shiftL shiftR shift unsafeShiftL unsafeShiftR setBit clearBit",
  "a b a": "^ ^^ const",
  "a b b": "seq",
  "a b": `fromIntegral realToFrac floor ceiling round truncate genericLength coerce unsafeCoerce cast Left Right throw`,
  "_ a":
    "read reads readMaybe readEither readIO toEnum fromInteger fromRational fromString bit error fail printf",
  a: "empty mempty minBound maxBound pi def undefined Nothing [] Proxy readLn mzero zeroBits",
  "a ma": "pure return",
  "ab a b": "map concatMap mapMaybe",

  "ab ma mb": "fmap <$> =<<",
  "ma amb mb": ">>=",
  "ma mb mb": ">> *>",
  "_ m m": "when unless",
  "_ _ _": "&& || writeFile appendFile hPutStr hPutStrLn",
  "_ _":
    "not putStr putStrLn putChar readFile lines words unlines unwords ord chr toUpper toLower isDigit isSpace isAlpha",
  _: "() True False LT EQ GT otherwise getLine getChar getContents getArgs",
};

const BY_NAME = new Map(
  Object.entries(SHAPES).flatMap(([written, names]) => {
    const shape = written.split(" ").map((part) => [...part.replace("_", "")]);
    return names.split(/\s+/).map((name) => [name, shape] as const);
  }),
);

/** For a name of base, or a namesake that behaves like it. */
export function libraryShape(name: string): LibraryShape | undefined {
  return BY_NAME.get(name);
}
