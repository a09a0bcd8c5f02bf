// For the commands that read the last build.
export { describe } from '../driver/describe.ts'
export type {
  Dependency,
  Event,
  OutputExplanation,
  SourceExplanation,
} from '../driver/explanation.ts'
export {
  isSiteWide,
  originalOf,
  settingsFileOf,
  settingsOf,
  sourceOfPage,
  untranslatedOf,
} from '../driver/last-build.ts'
export { findTarget, type Target } from '../driver/target.ts'
export { inspect, why } from '../driver/why.ts'
