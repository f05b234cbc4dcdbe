// Tests the rules of a project on the examples that they carry.

import { CompiledRules } from "../../change/house-rules/compiled.js";
import { FileLinter, type RuleCodemods } from "../../change/house-rules/index.js";
import { placeWithin } from "../../project/config/reader.js";
import type { ProjectRule, RuleExample } from "../../project/config/rules.js";
import type { ProjectFile } from "../../project/file.js";
import { locationIn } from "../../project/locations.js";
import type { Model } from "../../semantics/model.js";
import { orFault, SourceError } from "../../syntax/errors.js";

function faultOf(
  model: Model,
  rule: ProjectRule,
  { code, isClean, fixed }: RuleExample,
  codemods: RuleCodemods,
): string | undefined {
  const path = model.files.tree.pathOf(locationIn(rule.folder, "Example'.hs"));
  // The example is a module of the project, so that it can import the others.
  const after = model.after(() => undefined, [{ kind: "create", path, text: code.text }]);
  const linter = new FileLinter(
    new CompiledRules(after, [rule]),
    after.files.named(path) as ProjectFile,
    codemods,
    [rule],
  );
  after.parse(after.files.named(path) as ProjectFile);
  const { findings } = linter.inspectText(code.text);
  if (isClean)
    return findings.length > 0
      ? `it objects to line ${findings[0].span.startLine} of an example that is to be clean`
      : undefined;
  if (findings.length === 0) return "it finds nothing in this example";
  const text = fixed === undefined ? undefined : linter.fix().text;
  return text?.trim() === fixed?.trim() ? undefined : `its fix of this example gives:\n${text}`;
}

/** An error for each example of a rule that fails. */
export function failedExamples(model: Model, rule: ProjectRule, codemods: RuleCodemods): SourceError[] {
  return rule.examples.flatMap((example) => {
    const fault = orFault(() => faultOf(model, rule, example, codemods));
    if (fault instanceof SourceError)
      return new SourceError(
        `an example of ${rule.id} cannot be read: ${fault.reason}`,
        placeWithin(example.code, fault.span.startOffset),
      );
    return fault === undefined
      ? []
      : new SourceError(`the rule ${rule.id} fails: ${fault}`, example.code.span);
  });
}
