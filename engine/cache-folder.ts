// The cache's own check of its folder, for what else keeps files there.
export { takeFolder as takeCacheFolder } from '../cache/index.ts'
