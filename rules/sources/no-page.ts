import { isMapping, type Mapping, toBoolean } from '../text/values.ts'

/** Whether front matter says that its file is no page at all, not even with `--drafts`. */
export function isNoPage(values: Mapping): boolean {
  const render = buildOption(values, 'render')
  return (
    [values.publish, values.render, render].some(isOff) ||
    /^(never|link)$/i.test(String(render)) ||
    /^false$/i.test(String(values.path)) ||
    toBoolean(values.headless) === true ||
    hasStatus(values, 'skip')
  )
}

export function buildOption({ build }: Mapping, name: string): unknown {
  if (!isMapping(build)) return undefined
  return Object.entries(build).find(([key]) => key.toLowerCase() === name)?.[1]
}

export function hasStatus({ status }: Mapping, word: string): boolean {
  return typeof status === 'string' && status.toLowerCase() === word
}

export function isOff(value: unknown): boolean {
  return value !== undefined && toBoolean(value) === false
}
