// Stands in for gray-matter's own YAML engine. Front matter is always given another, and loading
// this one would slow every edit.
function unused() {
  throw new Error('js-yaml is not compiled into sitegraph')
}

module.exports = { safeLoad: unused, safeDump: unused }
