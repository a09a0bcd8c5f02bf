// For the commands that stay running.
export { openWatcher } from '../driver/watch/watch.ts'
export type { Hooks, Watcher } from '../driver/watch/watcher.ts'
