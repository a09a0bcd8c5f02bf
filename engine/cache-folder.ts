// What the cache knows of its folder, for what else keeps files there or comes across it.
export { belongsToCache, takeFolder as takeCacheFolder } from '../cache/index.ts'
