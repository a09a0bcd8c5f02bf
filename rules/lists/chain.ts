export type Neighbours = [prev: string | null, next: string | null]

/** Pages that are read in order. Each page looks at its own part of this alone. */
export interface Series {
  title: string
  members: string[]
  total: number
  numbers: Record<string, number>
  neighbours: Record<string, Neighbours>
  /** The index page whose text lists it. */
  shownBy?: string
}

export function chain(ids: string[]): Record<string, Neighbours> {
  return Object.fromEntries(ids.map((id, at) => [id, [ids[at - 1] ?? null, ids[at + 1] ?? null]]))
}

export function seriesFrom(title: string, members: string[]): Series {
  const numbers = Object.fromEntries(members.map((id, at) => [id, at + 1]))
  return { title, members, total: members.length, numbers, neighbours: chain(members) }
}
