import { KEYS, type Key, type KeyType } from '../rules/sources/front-matter/keys.ts'

export const TABLE_IN_MANUAL: RegExp = /^\| Key \| Also \|.*\n(\|.*\n)*/m

const TYPES: Record<KeyType, string> = {
  text: 'text',
  list: 'list',
  date: 'date',
  flag: 'yes or no',
  number: 'number',
  loose: '',
  any: '',
}

export function keyTable(): string {
  const rows = Object.entries<Key>(KEYS).map(([name, { also = [], type, does }]) => {
    const others = also.map((one) => `\`${one}\``).join(', ')
    return `| \`${name}\` | ${others} | ${TYPES[type]} | ${does} |\n`
  })
  return `| Key | Also | Must be | Meaning |\n|---|---|---|---|\n${rows.join('')}`
}
