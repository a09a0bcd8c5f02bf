// For the commands that stay running.
export type { Audience } from '../driver/watch/pieces.ts'
export { openWatcher } from '../driver/watch/watch.ts'
export type { Hooks, Watcher } from '../driver/watch/watcher.ts'
