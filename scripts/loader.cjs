// Becomes dist/load.cjs, which loads the compiled chunks. Node's own loader takes a millisecond for
// each module and compiles every function anew, and that was most of the time of a small edit. So
// chunks come with V8's cache of their code. Another version of Node just compiles them.

// The `engines` of package.json: those with `process.getBuiltinModule` and all that our packages need.
const [major, minor] = process.versions.node.split('.').map(Number)
if (!(major > 22 || (major === 22 && minor >= 3) || (major === 20 && minor >= 19))) {
  const message = `sitegraph does not run on Node ${process.versions.node}: install Node 20.19, or 22.3 or later`
  throw Object.assign(new Error(message), { code: 'ERR_NOT_LOADED' })
}

const fs = require('node:fs')
const { Script } = require('node:vm')
const { pathToFileURL } = require('node:url')

const chunks = `${__dirname}/chunks`
const caches = `${__dirname}/v8-${process.versions.v8}-${process.platform}-${process.arch}`
const url = pathToFileURL(__filename).href
const loaded = new Map()
const changedFlags = []
const FAILURES = './failures.js'

/** A chunk, or else a package. In chunks `import()` has become this too. */
function load(id) {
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
    const script = compile(name)
    const module = { exports: {} }
    script.runInThisContext()(module, load, url)
    // Copied, so that a call from one chunk into another goes through no getter.
    loaded.set(id, { name, script, exports: { __esModule: true, ...module.exports } })
  }
  return loaded.get(id).exports
}

function compile(name) {
  const code = fs.readFileSync(`${chunks}/${name}`, 'utf8')
  const cache = `${caches}/${name}.bin`
  const cachedData = fs.existsSync(cache) ? fs.readFileSync(cache) : undefined
  // V8 refuses a code cache while any flag differs from those that it was made under.
  for (const [, usual] of changedFlags) setFlag(usual)
  try {
    // The code cache keeps this name, so it must not say where the package was compiled.
    return new Script(code, { filename: `sitegraph/dist/chunks/${name}`, cachedData })
  } finally {
    for (const [ours] of changedFlags) setFlag(ours)
  }
}

/** Each comes with the flag that undoes it. */
function changeFlags(flags) {
  changedFlags.push(...flags)
  for (const [ours] of flags) setFlag(ours)
}

function setFlag(flag) {
  require('node:v8').setFlagsFromString(flag)
}

function saveCodeCaches() {
  fs.mkdirSync(caches)
  for (const { name, script } of loaded.values())
    fs.writeFileSync(`${caches}/${name}.bin`, script.createCachedData())
}

module.exports = { load, changeFlags, saveCodeCaches }
