import { step } from '../graph/step.ts'

export const layersStep = step('layers', () => import('./layers.step.ts'), {
  describe: 'the set of themes and plugins',
  closed: true,
  ubiquitous: true,
})
