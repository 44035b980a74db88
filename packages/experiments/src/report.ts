import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Report, ReportOptions } from "./api.js";
import { type Analysis, analyse } from "./report/analysis.js";
import { latexTable, runsCsv, summaryCsv } from "./report/exports.js";
import { loadFolders } from "./report/load.js";
import { page } from "./report/page.js";
import type { Figure } from "./report/plots.js";
import { terminalText } from "./report/terminal.js";
import { makeFolder, writeWhole } from "./store/files.js";

function writePlots(folder: string, figures: readonly Figure[]): void {
  makeFolder(folder);
  // Those of an earlier report may show other contestants.
  for (const name of readdirSync(folder))
    if (/^(scatter-\d+-\d+-.*|cactus-(work|splits|conflicts))\.svg$/.test(name)) rmSync(join(folder, name));
  for (const { file, svg } of figures) writeWhole(join(folder, file), `${svg}\n`);
}

/**
 * Builds `report.html` and its exports from one folder of results, or from several with the same limits.
 * Rejects with an `ExperimentError` if a folder is damaged or has a newer format.
 */
export async function report(folders: readonly string[], options: ReportOptions = {}): Promise<Report> {
  const analysis: Analysis = analyse(loadFolders(folders), options);
  // Plot is large. While it is not loaded the process is small, and so starts runs quickly.
  const { drawFigures } = await import("./report/plots.js");
  const figures: Figure[] = drawFigures(analysis);
  const out: string = options.out ?? (folders.length === 1 ? folders[0] : "splitlab-report");
  const path: string = join(out, "report.html");
  makeFolder(out);
  writeWhole(path, page(analysis, figures));
  writeWhole(join(out, "runs.csv"), runsCsv(analysis));
  writeWhole(join(out, "summary.csv"), summaryCsv(analysis, analysis, analysis.kinds));
  const tellingPath: string = join(out, "summary-telling.csv");
  if (analysis.telling) writeWhole(tellingPath, summaryCsv(analysis, analysis.telling, []));
  else rmSync(tellingPath, { force: true });
  writeWhole(join(out, "summary.tex"), latexTable(analysis));
  writePlots(join(out, "plots"), figures);
  return { page: path, text: terminalText(analysis), contradictions: analysis.contradictions.length };
}
