// The way in for code that starts builds and reports their outcome. To inspect a finished build,
// take `Inspector` from `index.ts`.

export { isCacheFault } from '../cache/index.ts'
export type { BuildRequest, Outcome } from './build.ts'
export { onlyIn } from './cause.ts'
export { type Diagnostics, diagnostic, tidy } from './diagnostic.ts'
export { Engine } from './engine.ts'
export type { Part } from './part.ts'
export { milliseconds } from './progress.ts'
export { OutputFolder } from './publish/output-folder.ts'
export type { Destination } from './publish/publication.ts'
export { unpublished } from './publish/publisher.ts'
