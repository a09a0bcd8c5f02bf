// Becomes dist/load.cjs, which loads the compiled chunks. Node's own loader takes a millisecond for
// each module and compiles every function anew, and that was most of the time of a small edit. So
// chunks come with V8's cache of their code. Another version of Node just compiles them.
const fs = require('node:fs')
const { Script } = require('node:vm')
const { pathToFileURL } = require('node:url')

const chunks = `${__dirname}/chunks`
const caches = `${__dirname}/v8-${process.versions.v8}-${process.arch}`
const url = pathToFileURL(__filename).href
const loaded = new Map()
const FAILURES = './failures.js'

/** A chunk, or else a package. In chunks `import()` has become this too. */
function load(id) {
  // The cache's own package is needed before anything can report a fault.
  if (id === 'better-sqlite3') return require(id)
  try {
    return id.startsWith('./') ? loadChunk(id) : require(id)
  } catch (error) {
    if (id === FAILURES) throw error
    throw load(FAILURES).failureToLoad(id, error)
  }
}

function loadChunk(id) {
  if (!loaded.has(id)) {
    const name = id.slice('./'.length)
    const script = new Script(fs.readFileSync(`${chunks}/${name}`, 'utf8'), {
      filename: `${chunks}/${name}`,
      cachedData: fs.existsSync(`${caches}/${name}.bin`)
        ? fs.readFileSync(`${caches}/${name}.bin`)
        : undefined,
    })
    const module = { exports: {} }
    script.runInThisContext()(module, load, url)
    // Copied, so that a call from one chunk into another goes through no getter.
    loaded.set(id, { name, script, exports: { __esModule: true, ...module.exports } })
  }
  return loaded.get(id).exports
}

function saveCodeCaches() {
  fs.mkdirSync(caches)
  for (const { name, script } of loaded.values())
    fs.writeFileSync(`${caches}/${name}.bin`, script.createCachedData())
}

module.exports = { load, saveCodeCaches }
