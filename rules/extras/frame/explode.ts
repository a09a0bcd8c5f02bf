import type { Loose } from 'sitegraph'
import type { Explode, Piece } from './pieces.ts'
import { isMapping } from './values.ts'

/** Markup to print once, and the scopes that it sees first. */
type Round = [pieces: Piece[], scopes: unknown[]]

export function roundsOf({ body, comma }: Explode, items: unknown[] | Loose): Round[] {
  if (comma === undefined || !isGrouped(body, items))
    return itemScopes(items).map((scopes) => [body, scopes])
  const bare = body.map((piece) =>
    typeof piece === 'string' ? piece.replace(/^\\(?=[(),]$)/, '') : piece,
  )
  const [head, item] = [bare.slice(0, comma), bare.slice(comma + 1)]
  return Object.entries(items).flatMap(([GROUP, entries]): Round[] => {
    const group = { GROUP, FRAME: { GROUP } }
    const rounds = itemScopes(entries ?? []).map((scopes): Round => [item, [...scopes, group]])
    return [[head, [group]], ...rounds]
  })
}

/** Whether a comma parts a head from an item. In markup that takes each list whole, it is text. */
function isGrouped(body: Piece[], items: unknown[] | Loose): boolean {
  if (!isMapping(items)) return false
  const lists = Object.values(items).map((list) => list ?? [])
  if (!lists.every(Array.isArray)) return false
  if (mentions(body, /^(FRAME::)?GROUP$/i)) return true
  const isNested = body.some((piece) => typeof piece !== 'string' && 'list' in piece)
  return !isNested && !mentions(body, /^FRAME::KEY$/i) && !lists.every(isOneRecord)
}

function mentions(pieces: Piece[], name: RegExp): boolean {
  return pieces.some((piece) => {
    if (typeof piece === 'string' || 'list' in piece) return false
    return 'name' in piece ? name.test(piece.name) : mentions(piece.parts.flat(), name)
  })
}

/** `[title: Home, url: /]` spells one mapping. */
function isOneRecord(list: unknown[]): boolean {
  return list.every(soleKey) && new Set(list.map(soleKey)).size === list.length
}

function soleKey(item: unknown): string | undefined {
  const keys = isMapping(item) ? Object.keys(item) : []
  return keys.length === 1 ? keys[0] : undefined
}

function itemScopes(items: unknown[] | Loose): unknown[][] {
  const list = Array.isArray(items)
    ? items
    : Object.entries(items).map(([key, value]) => ({ [key]: value }))
  return list.map((item, at) => {
    // In `- home: {title: Home}`, the key only names the item.
    const KEY = soleKey(item)
    const ITEM = KEY === undefined ? item : item[KEY]
    return [{ FRAME: { ITEM, KEY: KEY ?? at + 1 } }, ITEM, item]
  })
}
