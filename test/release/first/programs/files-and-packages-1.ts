import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { addImport, editEveryBranch } from "hs-exactprint";
import { findHaskellFiles, projectOptions, readSource, writeSources } from "hs-exactprint/node";

const folder = mkdtempSync(join(tmpdir(), "project-"));
writeFileSync(join(folder, "A.hs"), "module A where\n\nx = sort [2, 1]\n");

const changes = (await findHaskellFiles([folder])).map(readSource).map((source) => ({
  source,
  text: editEveryBranch(
    source.text,
    (module) => addImport(module, "import Data.List (sort)"),
    projectOptions(source.path),
  ),
}));
writeSources(changes);

console.log(readSource(join(folder, "A.hs")).text);
rmSync(folder, { recursive: true });
