// For the commands that build.
export { buildOnce } from '../driver/build.ts'
export type { Result } from '../driver/builder.ts'
export type { Saving } from '../fonts/savings.ts'
