import assert from 'node:assert/strict'
import { test } from 'node:test'
import fc from 'fast-check'
import { load } from '../../../dist/load.cjs'
import { propertyOptions } from '../../support/property.ts'
import { TestSite } from '../../support/site.ts'
import { Editor } from './editor.ts'
import { Dice } from './feature.ts'

const { Site } = load('./site.js')

const STEPS_PER_SITE = 20

const WEIGHTS = {
  editPage: 5,
  addPage: 2,
  deletePage: 1,
  renamePage: 1,
  swapFileAndFolder: 1,
  editFile: 6,
  deleteFile: 1,
  setting: 3,
  breakSomething: 1,
  mend: 2,
  revert: 2,
  tamper: 1,
  world: 2,
}

const seed = fc.noShrink(fc.noBias(fc.nat()))
const kind = fc.oneof(
  ...Object.entries(WEIGHTS).map(([name, weight]) => ({ arbitrary: fc.constant(name), weight })),
)
const steps = fc.array(fc.tuple(kind, seed), { maxLength: STEPS_PER_SITE, size: 'max' })

/** A build in a graph that stays in memory and hears of the changed paths, as under `--watch`. */
function watcher(editor: Editor) {
  let open: { site: Site; setup: string } | undefined
  return {
    async build(isTampered: boolean) {
      const { site, env, drafts } = editor
      const setup = JSON.stringify([env, drafts])
      if (open?.setup !== setup) {
        open?.site.close()
        open = { site: new Site({ dir: site.root, jobs: 1, env, drafts }), setup }
      }
      const changed = editor.changed.splice(0)
      return (await open.site.build({ changed: isTampered ? undefined : changed })).report
    },
    close: () => open?.site.close(),
  }
}

test('after any edit, the output and the diagnostics equal a clean build’s', async (t) => {
  let taken = 0
  const property = fc.asyncProperty(seed, fc.boolean(), steps, async (first, isWatching, edits) => {
    const site = new TestSite()
    const editor = new Editor(site, first)
    const resident = watcher(editor)
    try {
      for (const [name, own] of [['mend', 0] as const, ...edits]) {
        editor.steps[name](new Dice(own))
        const options = { env: editor.env, drafts: editor.drafts }
        const before = site.snapshot('public')
        const report = await (isWatching ? resident.build(editor.isTampered) : site.build(options))
        // While the settings are broken nothing is published, so nothing is restored either.
        if (report.unchanged + report.written.length > 0) editor.isTampered = false
        const clean = await site.cleanBuild(options)
        assert.deepEqual(report.errors, clean.report.errors)
        assert.deepEqual(report.warnings, clean.report.warnings)

        // What is broken keeps its last good output. All else is as a clean build makes it.
        const files = site.snapshot('public')
        const isLastGood = (file: string) =>
          report.errors.length > 0 && !(file in clean.files) && files[file] === before[file]
        for (const file of new Set([...Object.keys(files), ...Object.keys(clean.files)])) {
          const isEmptied = file.endsWith('/') && file in before
          if (!isLastGood(file) && !isEmptied)
            assert.equal(files[file], clean.files[file], `${file} is stale`)
        }

        const again = await site.build(options)
        assert.deepEqual([again.written, again.removed], [[], []])
        if (report.errors.length === 0) assert.deepEqual(again.ran, {})
        taken++
      }
    } catch (error) {
      t.diagnostic(editor.log.join('\n'))
      throw error
    } finally {
      resident.close()
      site.remove('')
    }
  })
  await fc.assert(property, { ...propertyOptions(12), endOnFailure: !process.env.SHRINK })
  t.diagnostic(`${taken} steps`)
})
