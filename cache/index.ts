// The way in to the cache, which only the engine uses. All SQL lives in this folder, and it imports
// nothing from the rest of sitegraph.

export type { Claim, ClaimFinder, LiveClaim } from './claims.ts'
export { CacheDamaged, CacheUnavailable, isCacheFault } from './errors.ts'
export { belongsToCache, stagingIn, takeFolder } from './folder.ts'
export type { HistoryRow, OutputEvent } from './history.ts'
export { lock } from './lock.ts'
export { Flag, type NodeRow } from './nodes.ts'
export type { StoredOutput } from './outputs.ts'
export { STAMP_LENGTH } from './stamp-list.ts'
export { type FolderRecord, type Rest, type State, Store } from './store.ts'
