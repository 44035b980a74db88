/** Where a copy of the TPTP library keeps a problem such as `PUZ001-1`, from its top folder. */
export function libraryPaths(name: string): string[] {
  if (!/^[A-Z]{3}\d{3}[^/\\]*$/.test(name)) return [];
  const path = `Problems/${name.slice(0, 3)}/${name.replace(/(\.p)?(\.gz)?$/, "")}.p`;
  return [path, `${path}.gz`];
}
