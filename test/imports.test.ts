import assert from 'node:assert/strict'
import fs from 'node:fs'
import { test } from 'node:test'
import { faultsIn } from '../scripts/import-rules.ts'

const importing = (pairs: Record<string, string>) =>
  faultsIn(
    Object.fromEntries(
      Object.entries(pairs).map(([file, from]) => [file, `import { x } from '${from}'`]),
    ),
  )

test('imports may run downwards, along a row, and to the handles that are named as exceptions', () => {
  const files = {
    'rules/render/a.ts': '../pages/a.ts',
    'rules/links/a.ts': '../assets/a.ts',
    'rules/pages/a.ts': '../upward.ts',
    'cli/a.ts': '../rules/surface/common.ts',
  }
  assert.deepEqual(importing(files), [])
})

test('an import that runs upward is refused, and so is a folder in no row', () => {
  assert.deepEqual(
    importing({ 'rules/pages/a.ts': '../render/a.ts', 'rules/new/a.ts': '../text/a.ts' }),
    ['rules/pages/a.ts imports rules/render/a.ts, which lies above it', 'rules/new is in no row'],
  )
})

test('each import in a cycle between folders is refused', () => {
  const files = {
    'rules/links/a.ts': '../assets/a.ts',
    'rules/assets/b.ts': '../fonts/a.ts',
    'rules/fonts/b.ts': '../links/b.ts',
    'rules/lists/a.ts': '../links/a.ts',
  }
  assert.deepEqual(importing(files), [
    'rules/links/a.ts imports rules/assets/a.ts, which closes a cycle between their folders',
    'rules/assets/b.ts imports rules/fonts/a.ts, which closes a cycle between their folders',
    'rules/fonts/b.ts imports rules/links/b.ts, which closes a cycle between their folders',
  ])
})

test('cli/ keeps to the surface of rules/, and nothing imports a step’s code', () => {
  assert.deepEqual(
    importing({ 'cli/a.ts': '../rules/text/a.ts', 'rules/pages/a.ts': './meta.step.ts' }),
    [
      'cli/a.ts imports rules/text/a.ts, but may import only cli, importers, rules/surface, engine/index.ts, engine/for-rules.ts, engine/for-builds.ts, engine/disk/index.ts',
      'rules/pages/a.ts imports rules/pages/meta.step.ts, but a step is reached through its handle',
    ],
  )
})

test('a handle obeys the direction like any other import', () => {
  assert.deepEqual(importing({ 'rules/pages/a.ts': '../render/steps.ts' }), [
    'rules/pages/a.ts imports rules/render/steps.ts, which lies above it',
  ])
})

test('the engine is entered by its four ways in, and a build never imports an importer', () => {
  const faults = importing({
    'rules/pages/a.ts': '../../engine/for-rules.ts',
    'rules/pages/b.ts': '../../engine/graph.ts',
    'rules/pages/c.ts': '../../importers/import.ts',
  })
  assert.deepEqual(
    faults.map((fault) => fault.split(',')[0]),
    ['rules/pages/b.ts imports engine/graph.ts', 'rules/pages/c.ts imports importers/import.ts'],
  )
})

test('every module of the engine and the cache opens with a comment', () => {
  const root = new URL('../', import.meta.url)
  const modules = ['engine', 'cache'].flatMap((folder) =>
    fs
      .readdirSync(new URL(folder, root), { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.ts'))
      .map((file) => `${folder}/${file}`),
  )
  assert.ok(modules.includes('engine/graph.ts') && modules.includes('cache/store.ts'))
  const bare = modules.filter(
    (file) => !fs.readFileSync(new URL(file, root), 'utf8').startsWith('// '),
  )
  assert.deepEqual(bare, [])
})
