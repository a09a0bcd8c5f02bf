import { steps as assets } from './assets/table.ts'
import { steps as code } from './code/table.ts'
import { steps as data } from './data/table.ts'
import { steps as feeds } from './feeds/table.ts'
import { steps as fonts } from './fonts/table.ts'
import { steps as links } from './links/table.ts'
import { steps as lists } from './lists/table.ts'
import { steps as menus } from './menus/table.ts'
import { steps as pages } from './pages/table.ts'
import { steps as search } from './search/table.ts'
import { steps as settings } from './settings/table.ts'
import { steps as sources } from './sources/table.ts'
import type { Step } from './step.ts'
import { steps as templates } from './templates/table.ts'
import { steps as theme } from './theme/table.ts'

export const steps = {
  ...settings,
  ...sources,
  ...data,
  ...code,
  ...templates,
  ...pages,
  ...links,
  ...lists,
  ...menus,
  ...feeds,
  ...fonts,
  ...assets,
  ...theme,
  ...search,
}

export type Table = { [Name in keyof typeof steps]: (typeof steps)[Name]['load'] }

/** What the engine and its workers run. Nothing is loaded until it has to run. */
export const rules: Record<string, Step['load']> = Object.fromEntries(
  Object.entries<Step>(steps).map(([name, { load }]) => [name, load]),
)
