#!/usr/bin/env node
import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import helper from "@prisma/generator-helper";
import { dialectFor } from "../sql/dialects/index.js";
import { fromDmmf } from "./from-dmmf.js";
import { renderDatamodel } from "./render.js";

helper.generatorHandler({
  onManifest: () => ({ prettyName: "Seekline data model", defaultOutput: "./generated/seekline" }),
  async onGenerate({ dmmf, datasources, datamodel: schemaText, generator }) {
    const { provider } = dialectFor(datasources[0]?.activeProvider ?? "(no datasource)");
    const datamodel = fromDmmf(dmmf.datamodel, provider, schemaText);
    const folder = generator.output?.value ?? ".";
    await mkdir(folder, { recursive: true });
    if (generator.config.format === "json") await writeFile(join(folder, "datamodel.json"), JSON.stringify(datamodel));
    else await writeFile(join(folder, "datamodel.ts"), renderDatamodel(datamodel));
  },
});
