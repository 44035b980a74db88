// The root names our own packages for `npm install git+…` alone, which builds them first. A checkout has the workspace.
function readPackage(manifest) {
  if (manifest.name !== "splitlab") return manifest;
  const others = Object.entries(manifest.dependencies).filter(([name]) => !name.startsWith("@splitlab/"));
  return { ...manifest, dependencies: Object.fromEntries(others) };
}

module.exports = { hooks: { readPackage } };
