const DRIVER = 'better-sqlite3'

/**
 * Puts the absence of the driver's native code, or its being for another Node, in one line with the
 * command that mends it. Any other error comes back as it is.
 */
export function explainDriver(error: unknown): unknown {
  const { code, message = '', tries } = error as NodeJS.ErrnoException & { tries?: string[] }
  // `tries` are the places where it was looked for.
  const isUnbuilt = tries !== undefined
  if (!isUnbuilt && code !== 'ERR_DLOPEN_FAILED' && !message.includes('NODE_MODULE_VERSION'))
    return error
  const { createRequire } = process.getBuiltinModule('node:module')
  const file = createRequire(import.meta.url).resolve(DRIVER)
  const [, pnpmHome] = /^(.*?)[\\/]node_modules[\\/]\.pnpm[\\/]/.exec(file) ?? []
  const home = pnpmHome ?? file.replace(/(.*)[\\/]node_modules[\\/].*/, '$1')
  const command =
    pnpmHome && isUnbuilt ? 'pnpm approve-builds' : `${pnpmHome ? 'pnpm' : 'npm'} rebuild ${DRIVER}`
  const cause = isUnbuilt
    ? 'was installed without its install script'
    : `was built for another Node or system than this one (Node ${process.versions.node})`
  return Object.assign(new Error(`${DRIVER} ${cause}: run "${command}" in ${home}`), {
    code: 'ERR_NOT_LOADED',
  })
}
