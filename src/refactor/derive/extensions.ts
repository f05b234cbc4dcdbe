import type { ModuleVersion } from "../rename/module-version.js";

const GHC2021 = ["GHC2021", "GHC2024"];

/** For each extension that bears on deriving, the other names that turn it on. */
const IMPLIED_BY: Readonly<Record<string, readonly string[] | undefined>> = {
  EmptyCase: GHC2021,
  FlexibleContexts: GHC2021,
  FlexibleInstances: GHC2021,
  GeneralizedNewtypeDeriving: ["GeneralisedNewtypeDeriving", ...GHC2021],
  InstanceSigs: GHC2021,
  MultiParamTypeClasses: ["FunctionalDependencies", ...GHC2021],
  PolyKinds: ["TypeInType", ...GHC2021],
  ScopedTypeVariables: GHC2021,
  TemplateHaskellQuotes: ["TemplateHaskell"],
  TypeApplications: GHC2021,
  TypeFamilies: ["TypeFamilyDependencies"],
  TypeOperators: GHC2021,
};

/** Whether an extension is on. A module that names no edition counts as Haskell 2010. */
export function isOn({ extensions }: ModuleVersion, extension: string): boolean {
  const names = [extension, ...(IMPLIED_BY[extension] ?? [])];
  const isEdition = (name: string): boolean => /^(?:Haskell|GHC)\d+$/.test(name);
  const lastWord = extensions.findLast((name) => !isEdition(name) && names.includes(name.replace(/^No/, "")));
  return lastWord ? !lastWord.startsWith("No") : names.includes(extensions.findLast(isEdition) ?? "");
}
