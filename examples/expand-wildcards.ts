// Spells out each `C {..}` as the fields that are used, wherever the constructor is defined.
//
//     area Box {..} = width * height   ==>   area Box {width, height} = width * height
import {
  addLanguagePragma,
  type Codemod,
  generatedSpan,
  type ProjectContext,
  transform,
} from "hs-exactprint";

const span = generatedSpan("expand-wildcards");

const expandWildcards: Codemod<ProjectContext> = (module, { project }) => {
  const edited = transform(module, {
    up: {
      RecordWildcard(_, { parent }) {
        if (parent?.kind !== "ConPat" && parent?.kind !== "RecordCon") return undefined;
        const kind = parent.kind === "ConPat" ? "HsRecPatField" : "HsRecField";
        const { qualifier } = parent.name;
        // A constructor whose definition is not known has no answer, and keeps its wildcard.
        return project
          .wildcardFields(parent)
          ?.map((name) => ({ kind, span, name: { kind: "RdrName", span, name, qualifier } }) as const);
      },
    },
  });
  return edited === module ? module : addLanguagePragma(edited, "NamedFieldPuns");
};

export default expandWildcards;
