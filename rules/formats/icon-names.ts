/** The start of an icon's name, as in Material for MkDocs, and Iconify's name of its set. */
const ICON_SETS = {
  material: 'mdi',
  octicons: 'octicon',
  'fontawesome-solid': 'fa6-solid',
  'fontawesome-regular': 'fa6-regular',
  'fontawesome-brands': 'fa6-brands',
  simple: 'simple-icons',
  lucide: 'lucide',
}

const NAME = new RegExp(`^(${Object.keys(ICON_SETS).join('|')})-([a-z\\d-]+)$`)

/** The package that holds an icon, and its name there. */
export function iconOf(name: string): { set: string; icon: string } | undefined {
  const [, prefix, icon] = NAME.exec(name) ?? []
  return icon
    ? { set: `@iconify-json/${ICON_SETS[prefix as keyof typeof ICON_SETS]}`, icon }
    : undefined
}
