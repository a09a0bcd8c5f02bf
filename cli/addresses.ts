import { decodePath } from '../rules/surface/common.ts'

/** The path of a URL from the site's base, decoded. `undefined` if it lies outside the site. */
export function belowBase(pathname: string, base: string): string | undefined {
  const [whole, top] = [decodePath(pathname), decodePath(base)]
  return `${whole}/`.startsWith(top) ? whole.slice(top.length) : undefined
}

/** The outputs that static hosts try for such a path, in their order. */
export function outputsAt(name: string): string[] {
  if (name === '' || name.endsWith('/')) return [`${name}index.html`]
  return [name, `${name}.html`, `${name}/index.html`]
}
