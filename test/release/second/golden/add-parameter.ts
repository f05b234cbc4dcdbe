// Gives `Report.render` a first parameter, and each of its callers the argument `Report.defaultWidth`.
//
//     putStr (render rows)   ==>   putStr (render defaultWidth rows)
import { addImport, expr, type Node, pat, projectCodemod, transform, type } from "hs-exactprint";

export default projectCodemod((project, changes) => {
  const render = project.definition("Report.render");
  const argument = project.definition("Report.defaultWidth");
  const isRender = (name: Node | undefined): boolean => {
    const referent =
      name?.kind === "RdrName" && name.name === render.name ? project.resolve(name) : undefined;
    return referent?.kind === "definition" && referent.definition.id === render.id;
  };

  for (const path of new Set(project.references(render).flatMap(({ span }) => span.file ?? []))) {
    changes.edit(path, (module) => {
      const imports: string[] = [];
      const edited = transform(module, {
        up: {
          TypeSig: (node) =>
            node.names.some(isRender) ? { ...node, type: type`Int -> ${node.type}` } : undefined,
          Match: (node) =>
            isRender(node.name) ? { ...node, patterns: [pat`width`, ...node.patterns] } : undefined,
          HsVar(node, { ancestors }) {
            if (!isRender(node.name)) return undefined;
            if (ancestors.some((above) => above.kind === "Match" && isRender(above.name)))
              return expr`${node} width`;
            const spelling = project.spell(argument, node);
            if (spelling.kind === "refused") throw new Error(`${path}: ${spelling.reason}`);
            if (spelling.import) imports.push(spelling.import);
            return expr`${node} ${spelling.name}`;
          },
        },
      });
      return imports.reduce(addImport, edited);
    });
  }
});
