// aeson >= 1.4 && < 1.6   →   aeson >= 2.0 && < 2.1

import { isBlank } from "../../lexer/preprocess/masked.js";
import type { TextChange } from "../../project/changed-tree.js";
import type { Package } from "../../project/packages/description.js";
import { compareVersions, latest, leastIn, readRange, readVersion } from "../../project/packages/versions.js";
import type { Model } from "../../semantics/model.js";
import { dependencyEntries, isDependencyField } from "./dependencies.js";
import { editPackages } from "./index.js";

const LOWER = /(>=?\s*)\d[\d.]*/;
const UPPER = /(<)=?(\s*)\d[\d.]*/;

/** Bounds that allow a version, and with `isLeast` no older one. They keep their spacing where they are plain. */
function widened(bounds: string, version: string, below: string, isLeast: boolean): string {
  const [range, wanted] = [readRange(bounds), readVersion(version)];
  const raisesLower = isLeast && compareVersions([...leastIn(range), 0, 0, 0], wanted) < 0;
  const raisesUpper = range.every(({ to }) => to && compareVersions(to, wanted) <= 0);
  if (!raisesLower && !raisesUpper) return bounds;
  if (/[|^*{(]|==/.test(bounds)) {
    const upper = raisesUpper
      ? below
      : range.some(({ to }) => !to)
        ? undefined
        : latest(range.map(({ to = [] }) => to)).join(".");
    return `${/^\s*/.exec(bounds)?.[0] || " "}>= ${raisesLower ? version : leastIn(range).join(".") || "0"}${upper ? ` && < ${upper}` : ""}`;
  }
  const raised = raisesUpper ? bounds.replace(UPPER, `$1$2${below}`) : bounds;
  if (!raisesLower) return raised;
  if (LOWER.test(raised))
    return raised.replace(LOWER, (_, operator: string) => operator.replace(/>=?/, ">=") + version);
  return isBlank(raised) ? ` >= ${version}` : raised.replace(/(?=<)/, `>= ${version} && `);
}

/** The package files of some packages, with bounds on a dependency that allow a version. */
export function withBounds(
  model: Model,
  packages: readonly Package[],
  name: string,
  version: string,
  below: string,
  isLeast: boolean,
): TextChange[] {
  return editPackages(model, ({ field, owning }) => {
    if (!packages.includes(owning) || owning.name === name) return [];
    if (field.parent === "dependencies" && field.name === name) {
      const old = field.value.replace(/["']/g, "");
      const text = widened(old, version, below, isLeast);
      return text === old
        ? []
        : [{ start: field.start, end: field.start + field.value.length, text: ` "${text.trim()}"` }];
    }
    return (isDependencyField(field) ? dependencyEntries(field) : [])
      .filter((entry) => entry.name === name)
      .map((entry) => {
        const [, head = "", bounds = "", quote = ""] =
          /^(["']?[\w-]+(?::(?:\{[^}]*\}|[\w-]+))?)(.*?)(["']?)$/s.exec(entry.text) ?? [];
        return {
          ...entry,
          text:
            head === "" || entry.text.startsWith("name:")
              ? entry.text
              : head + widened(bounds, version, below, isLeast) + quote,
        };
      });
  });
}
