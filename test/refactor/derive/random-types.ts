import { Random } from "../../support/random-edits.js";

/** A type, with a way to write values of it. `a` and `b` are both observed at Int. */
interface Shape {
  readonly text: string;
  readonly value: (depth: number) => string;
}

interface Declared {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly constructors: { readonly name: string; readonly fields: readonly Shape[] }[];
}

const HEADER = `{-# LANGUAGE DeriveDataTypeable, DeriveLift, DeriveTraversable #-}
{-# OPTIONS_GHC -Wno-partial-fields #-}
module Random where

import Data.Data (Data)
import Data.Ix (Ix)
import Language.Haskell.TH.Syntax (Lift)
import Observe
`;

const BASIC = ["Eq", "Ord", "Show", "Read", "Data", "Lift"];

class Generator {
  readonly declarations: string[] = [];
  readonly observations: string[] = [];
  private readonly enumerations: Shape[] = [];
  private names = 0;

  constructor(private readonly random: Random) {}

  private pick<T>(choices: readonly T[]) {
    return choices[this.random.below(choices.length)];
  }

  private some<T>(least: number, most: number, make: (index: number) => T) {
    return Array.from({ length: least + this.random.below(most - least + 1) }, (_, index) => make(index));
  }

  private literal(text: string, ...values: string[]): Shape {
    return { text, value: () => this.pick(values) };
  }

  private number(text = "Int") {
    return this.literal(text, "0", "1", "2", "(-1)");
  }

  private apply(type: Declared, args: readonly Shape[]): Shape {
    return {
      text: `(${[type.name, ...args.map(({ text }) => text)].join(" ")})`,
      value: (depth) => this.valueOf(type, depth - 1),
    };
  }

  /** A type whose variables are among those given. `b`, the last parameter, is only ever a last argument. */
  private field(variables: readonly string[], group: readonly Declared[], size: number): Shape {
    const inner = (allowed = variables) => this.field(allowed, group, size - 1);
    const others = variables.filter((name) => name !== "b");
    const leaves = [
      this.number(),
      this.literal("Double", "1.5", "(-2)", "(0 / 0)"),
      this.literal("String", '""', '"x y"'),
      ...this.enumerations.slice(0, 1),
      ...[...variables, ...variables].map((name) => this.number(name)),
    ];
    const choice = size <= 0 ? 0 : this.random.below(8);
    if (choice < 2) return this.pick(leaves);
    const element = inner();
    if (choice === 2)
      return {
        text: `[${element.text}]`,
        value: (depth) => `[${this.some(0, 2, () => element.value(depth)).join(", ")}]`,
      };
    if (choice === 3)
      return {
        text: `(Maybe ${element.text})`,
        value: (depth) => this.pick(["Nothing", `(Just ${element.value(depth)})`]),
      };
    if (choice === 4) {
      const left = inner(others);
      return {
        text: `(Either ${left.text} ${element.text})`,
        value: (depth) => this.pick([`(Left ${left.value(depth)})`, `(Right ${element.value(depth)})`]),
      };
    }
    if (choice === 5) {
      const parts = [element, ...this.some(1, 2, () => inner())];
      return {
        text: `(${parts.map(({ text }) => text).join(", ")})`,
        value: (depth) => `(${parts.map(({ value }) => value(depth)).join(", ")})`,
      };
    }
    if (group.length === 0) return element;
    const type = this.pick(group);
    return this.apply(
      type,
      type.parameters.map((name) =>
        this.number(this.pick(["Int", ...(name === "b" ? [...variables, ...variables] : others)])),
      ),
    );
  }

  /** A type that has `b` only in positions of the given variance. */
  private variant(isCovariant: boolean, size: number): Shape {
    if (size <= 0 || this.random.below(4) === 0) return this.number(isCovariant ? "b" : "Int");
    const [argument, result] = [this.variant(!isCovariant, size - 1), this.variant(isCovariant, size - 1)];
    return { text: `(${argument.text} -> ${result.text})`, value: () => `(sample ${this.random.below(9)})` };
  }

  /** The first constructor mentions no type of its own group, so that values end. */
  private valueOf(
    { constructors }: Declared,
    depth: number,
    chosen = depth > 0 ? this.pick(constructors) : constructors[0],
  ) {
    return `(${[chosen.name, ...chosen.fields.map(({ value }) => value(depth))].join(" ")})`;
  }

  /** Adds a constructor in a random one of Haskell's forms, and gives its declaration. */
  private addConstructor(type: Declared, fields: readonly Shape[]) {
    const id = ++this.names;
    const symbol = [...String(id)].map((digit) => "!#%&*+<>?^"[Number(digit)]).join("");
    const isOperator = this.random.below(4) === 0;
    const [prefix, infix] = isOperator ? [`(:${symbol})`, `:${symbol}`] : [`C${id}`, `\`C${id}\``];
    type.constructors.push({ name: prefix, fields });
    const texts = fields.map(({ text }) => (this.random.below(5) === 0 ? `!${text}` : text));
    const form = this.random.below(3);
    if (fields.length === 2 && form > 0) {
      if (form > 1)
        this.declarations.push(
          `${this.pick(["infix", "infixl", "infixr"])} ${this.random.below(10)} ${infix}`,
        );
      return `${texts[0]} ${infix} ${texts[1]}`;
    }
    if (form > 1)
      return `${prefix} {${texts.map((text, index) => `field${id}_${index} :: ${text}`).join(", ")}}`;
    return [prefix, ...texts].join(" ");
  }

  private declare(type: Declared, constructors: readonly (readonly Shape[])[], classes: readonly string[]) {
    const isNewtype = constructors.length === 1 && constructors[0].length === 1 && this.random.below(2) === 0;
    const body = constructors.map((fields) => this.addConstructor(type, fields)).join("\n  | ");
    const head = [isNewtype ? "newtype" : "data", type.name, ...type.parameters].join(" ");
    const lazy = isNewtype ? body.replace(/ !/g, " ") : body;
    this.declarations.push(`${head}\n  = ${lazy}\n  deriving (${classes.join(", ")})`);
  }

  private observe(type: Declared, classes: readonly string[]) {
    const repeats = type.constructors.length === 1 ? 3 : 2;
    const values = new Set(
      type.constructors.flatMap((each) => this.some(repeats, repeats, () => this.valueOf(type, 2, each))),
    );
    const list = `[${[...values].join(", ")}] :: [${[type.name, ...type.parameters.map(() => "Int")].join(" ")}]`;
    const observers = classes.map((name) => `observe${name}`).join(", ");
    this.observations.push(`mapM_ (\\observer -> observer "${type.name}" (${list})) [${observers}]`);
  }

  private newType(parameters: readonly string[]): Declared {
    return { name: `T${++this.names}`, parameters, constructors: [] };
  }

  private single(
    parameters: readonly string[],
    constructors: readonly (readonly Shape[])[],
    classes: readonly string[],
  ) {
    const type = this.newType(parameters);
    this.declare(type, constructors, classes);
    this.observe(type, classes);
    return type;
  }

  enumeration() {
    const type = this.single(
      [],
      this.some(1, 5, () => []),
      [...BASIC, "Enum", "Bounded", "Ix"],
    );
    this.enumerations.unshift({ text: type.name, value: () => this.valueOf(type, 1) });
  }

  product() {
    const fields = this.some(1, 4, () =>
      this.pick([this.number("a"), this.literal("Bool", "False", "True"), this.enumerations[0]]),
    );
    this.single(["a"], [fields], ["Eq", "Ord", "Show", "Bounded", "Ix"]);
  }

  functions() {
    this.single(
      ["b"],
      this.some(1, 2, () => this.some(1, 2, () => this.variant(true, 3))),
      ["Show", "Functor"],
    );
  }

  /** Types that refer to one another. */
  group() {
    const group = this.some(1, 3, () => this.newType(this.pick([[], ["b"], ["b"], ["a", "b"]])));
    const classesOf = ({ parameters }: Declared) => [
      ...BASIC,
      ...(parameters.length > 0 ? ["Functor", "Foldable", "Traversable"] : []),
    ];
    for (const type of group) {
      const constructors = this.some(1, 4, (index) =>
        this.some(0, 3, () => this.field(type.parameters, index > 0 ? group : [], 2)),
      );
      this.declare(type, constructors, classesOf(type));
    }
    for (const type of group) this.observe(type, classesOf(type));
  }
}

/** The module `Random`: data types that derive all they can, and `observeAll`, which prints what they do. */
export function randomModule(seed: number, rounds: number) {
  const generator = new Generator(new Random(seed));
  for (let round = 0; round < rounds; round++) {
    generator.enumeration();
    generator.product();
    generator.functions();
    generator.group();
  }
  const observations = generator.observations.map((line) => `  ${line}\n`).join("");
  return `${HEADER}\n${generator.declarations.join("\n\n")}\n\nobserveAll :: IO ()\nobserveAll = do\n${observations}`;
}
