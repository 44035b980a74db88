/** Makes stack traces name a compiled strategy's lines as they were written. Node does so only for files on disk. */
import { SourceMap, type SourceMapPayload } from "node:module";

const maps: Map<string, SourceMap> = new Map();

function describe(site: NodeJS.CallSite): string {
  const url = site.getScriptNameOrSourceURL() ?? "";
  const entry = maps.get(url)?.findEntry((site.getLineNumber() ?? 1) - 1, (site.getColumnNumber() ?? 1) - 1);
  if (entry === undefined || !("originalSource" in entry)) return String(site);
  const place = `${new URL(entry.originalSource, url)}:${entry.originalLine + 1}:${entry.originalColumn + 1}`;
  return `${site.getFunctionName() ?? "<anonymous>"} (${place})`;
}

/** `url` is the `sourceURL` of the compiled module, and the sources of `map` are relative to it. */
export function mapLines(url: string, map: SourceMapPayload): void {
  maps.set(url, new SourceMap(map));
  Error.prepareStackTrace = (error: Error, sites: NodeJS.CallSite[]): string =>
    [Error.prototype.toString.call(error), ...sites.map((site) => `    at ${describe(site)}`)].join("\n");
}
