// What the well-known generators of code define and use. project/config/name-templates.ts describes the templates.

import type { DefinitionSort } from "../../scope/definitions.js";
import type { GeneratedShape } from "./generation.js";

export interface GeneratedName {
  readonly template: string;
  /** The default is a function, or for a name with a capital a type. */
  readonly sort?: DefinitionSort;
  /** The template of its class or type. */
  readonly parent?: string;
  /** The generator makes it, or its class, only if none of that name is in scope. */
  readonly isShared?: boolean;
  readonly shape?: GeneratedShape;
}

/** A Template Haskell function. */
export interface CodeGenerator {
  /** Two words are a function and its first argument. */
  readonly names: readonly string[];
  /** The beginnings of the names of the modules that define or export it. */
  readonly modules: readonly string[];
  readonly defines?: readonly GeneratedName[];
  /** It may define more than `defines` says. */
  readonly isOpen?: boolean;
  readonly uses?: readonly string[];
  /** It uses each definition of its module whose name begins so. */
  readonly collects?: readonly string[];
  /** It makes up the arguments of what it collects, whatever they are. */
  readonly makesArguments?: boolean;
  /** The language of its quasi-quote. */
  readonly language?: "routes" | "entities";
  /** The files that it reads, from the package's folder. */
  readonly reads?: readonly string[];
  /** What the names of fields and constructors become outside the program. */
  readonly publishes?: string;
  /** The classes, by module and name, of which it makes the type an instance. */
  readonly instances?: readonly string[];
}

const words = (text: string): string[] => text.split(/\s+/);

const LENS = words("Control.Lens Lens.Micro Optics Lens.Family");
const LENS_NAME = "{field|underscored|lower}";
const SHAKESPEARE = words(
  "Text.Hamlet Text.Cassius Text.Lucius Text.Julius Text.Shakespeare Text.Coffee Yesod",
);
const AESON = { modules: ["Data.Aeson"], publishes: "the keys and tags of its JSON" };
const YESOD = { modules: ["Yesod"], language: "routes" } as const;
const HANDLERS = ["{method}{route}"];

function sharedLenses(field: string): GeneratedName[] {
  const parent = `Has{${field}}`;
  return [
    { template: parent, sort: "class", isShared: true, shape: "class of fields" },
    { template: `{${field}|lower}`, sort: "method", parent, isShared: true, shape: "shared lens" },
  ];
}

const SITE: readonly GeneratedName[] = [
  { template: "Handler" },
  { template: "Widget" },
  { template: "resources{string}" },
  { template: "{route}", sort: "constructor", parent: "Route" },
];

export const GENERATORS: readonly CodeGenerator[] = [
  {
    names: ["makeLenses", "makeLensesWith lensRules", "mkLenses"],
    modules: LENS,
    defines: [{ template: LENS_NAME, shape: "lens" }],
  },
  {
    names: ["makeClassy", "makeLensesWith classyRules"],
    modules: LENS,
    defines: [
      { template: "Has{type}", sort: "class", shape: "class of records" },
      { template: "{type|lower}", sort: "method", parent: "Has{type}", shape: "record" },
      { template: LENS_NAME, sort: "method", parent: "Has{type}", shape: "lens" },
    ],
  },
  {
    names: ["makeFields", "makeLensesWith camelCaseFields", "makeLensesWith defaultFieldRules"],
    modules: LENS,
    defines: sharedLenses("field|after-type"),
  },
  { names: ["makeLensesWith abbreviatedFields"], modules: LENS, defines: sharedLenses("field|after-prefix") },
  {
    names: ["makeFieldsNoPrefix", "makeLensesWith classUnderscoreNoPrefixFields"],
    modules: LENS,
    defines: sharedLenses("field|underscored|upper"),
  },
  { names: ["makePrisms"], modules: LENS, defines: [{ template: "_{constructor}", shape: "prism" }] },
  {
    names: ["makeClassyPrisms"],
    modules: LENS,
    defines: [
      { template: "As{type}", sort: "class", shape: "class of sums" },
      { template: "_{type}", sort: "method", parent: "As{type}", shape: "sum" },
      { template: "_{constructor}", sort: "method", parent: "As{type}", shape: "prism" },
    ],
  },
  {
    names: words("makeWrapped makeFieldLabels makeFieldLabelsNoPrefix makeFieldLabelsWith makePrismLabels"),
    modules: LENS,
  },
  { names: ["deriveJSON"], ...AESON, instances: ["Data.Aeson ToJSON", "Data.Aeson FromJSON"] },
  { names: ["deriveToJSON"], ...AESON, instances: ["Data.Aeson ToJSON"] },
  { names: ["deriveFromJSON"], ...AESON, instances: ["Data.Aeson FromJSON"] },
  {
    names: words("deriveJSON1 deriveJSON2 deriveToJSON1 deriveFromJSON1 mkToJSON mkToEncoding mkParseJSON"),
    ...AESON,
  },
  {
    names: words("makeSem makeSem_ makeEffect makeEffect_"),
    modules: words("Polysemy Effectful Control.Monad.Freer Cleff"),
    defines: [{ template: "{constructor|lower}" }],
  },
  { names: words("mkYesod mkYesodWith"), ...YESOD, defines: SITE, uses: HANDLERS },
  { names: words("mkYesodData mkYesodSubData"), ...YESOD, defines: SITE },
  { names: words("mkYesodDispatch mkYesodSubDispatch"), ...YESOD, uses: HANDLERS },
  { names: words("parseRoutesFile parseRoutesFileNoCheck"), ...YESOD, reads: ["{string}"] },
  {
    names: words("share mkPersist mkPersistWith"),
    modules: words("Database.Persist Yesod"),
    language: "entities",
    isOpen: true,
    publishes: "the names of its tables and columns",
    defines: [
      { template: "{type}" },
      { template: "{type}Id" },
      { template: "{type}", sort: "constructor", parent: "{type}" },
      { template: "{type|lower}{field|upper}", sort: "field", parent: "{type}" },
      { template: "{type}Id", sort: "constructor", parent: "EntityField" },
      { template: "{type}{field|upper}", sort: "constructor", parent: "EntityField" },
      { template: "{constructor}", sort: "constructor", parent: "Unique" },
    ],
  },
  {
    names: words("mkMigrate mkEntityDefList"),
    modules: words("Database.Persist Yesod"),
    defines: [{ template: "{string}" }],
  },
  {
    names: ["persistFileWith"],
    modules: words("Database.Persist Yesod"),
    language: "entities",
    reads: ["{string}"],
  },
  {
    names: words("hamlet shamlet ihamlet whamlet xhamlet cassius lucius julius js text stext coffee").flatMap(
      (language) => ["File", "FileReload", "FileDebug"].map((ending) => language + ending),
    ),
    modules: SHAKESPEARE,
    reads: ["{string}"],
  },
  {
    names: words("widgetFile widgetFileReload widgetFileNoReload"),
    modules: ["Yesod", "Settings"],
    reads: words("hamlet cassius lucius julius").map((ending) => `templates/{string}.${ending}`),
  },
  {
    names: words("quickCheckAll verboseCheckAll forAllProperties allProperties"),
    modules: ["Test.QuickCheck", "Test.Tasty.QuickCheck"],
    collects: ["prop_"],
    makesArguments: true,
  },
  { names: ["discover"], modules: ["Hedgehog"], collects: ["prop_"] },
  {
    names: words("defaultMainGenerator testGroupGenerator"),
    modules: words("Test.Tasty.TH Test.Framework.TH"),
    collects: words("prop_ case_ test_"),
  },
  {
    names: words(
      "embedFile embedFileRelative embedDir embedStringFile embedFileIfExists makeRelativeToProject",
    ),
    modules: ["Data.FileEmbed"],
  },
];

/** A quasi-quoter whose text is not Haskell, but for some parts. */
export interface Quoter {
  readonly names: readonly string[];
  /** Finds those parts. Absent if there are none. */
  readonly code?: RegExp;
}

/** `#{x}` and its like, the lines that begin with `$`, and the conditions of attributes. */
export const SHAKESPEARE_CODE =
  /[#^@_*%]\??\{[^}\n]*\}|^[ \t]*\$(?!#|doctype|newline)\w+.*|\s:[^:\n<>]+:(?=[\w.#-])/gm;

export const QUOTERS: readonly Quoter[] = [
  {
    names: words(
      "hamlet shamlet ihamlet whamlet xhamlet xshamlet cassius lucius julius js st lt stext sbt lbt coffee",
    ),
    code: SHAKESPEARE_CODE,
  },
  { names: words("r hereLit uri absdir absfile reldir relfile osp") },
];

/** A program that GHC runs over a module, to write a `main` that calls the tests in the modules around it. */
export interface TestDriver {
  readonly programs: readonly string[];
  /** A definition is a test if its name has one of these beginnings, in any module, */
  readonly prefixes?: readonly string[];
  /** or has one of these names, in a module whose name ends so. */
  readonly names?: Readonly<Record<string, string>>;
  /** It looks at its own module alone. */
  readonly isLocal?: boolean;
}

export const TEST_DRIVERS: readonly TestDriver[] = [
  { programs: words("hspec-discover sydtest-discover"), names: { spec: "Spec", hook: "SpecHook" } },
  {
    programs: words("tasty-discover tasty-autocollect"),
    prefixes: words("prop_ hprop_ scprop_ unit_ case_ spec_ test_ tasty_ bench_"),
  },
  { programs: ["htfpp"], prefixes: words("prop_ test_"), isLocal: true },
];
