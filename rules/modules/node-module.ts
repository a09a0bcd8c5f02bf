interface Compilable {
  exports: unknown
  _compile(code: string, file: string): void
}

/**
 * Runs CommonJS as if a file held it, and gives its exports. Its `import()` is Node's own, and starts
 * from that file. `node:vm` offers the same only with a warning that it is experimental.
 */
export function runAsFile<Exports>(file: string, code: string): Exports {
  const { Module } = process.getBuiltinModule('node:module')
  const module = new Module(file) as unknown as Compilable
  module._compile(code, file)
  return module.exports as Exports
}

/** A true `import()`. In the compiled package, one that is written out becomes a `require`. */
export function importFrom(file: string, specifier: string): Promise<unknown> {
  type Import = (specifier: string) => Promise<unknown>
  return runAsFile<Import>(file, 'module.exports = (specifier) => import(specifier)')(specifier)
}
