// Builds during which something is amiss. The ordinary build that follows each must mend it all.
import assert from 'node:assert/strict'
import { failWrites, flicker } from '../../support/mishaps.ts'
import { EDITS } from './editor.ts'

/** How often each has really come about. */
export const met = { 'failed writes': 0, 'files changed back': 0, 'offline builds': 0 }

/** Files that a program other than sitegraph reads. */
const READ_BY_OTHERS = ['parts/a.txt', 'content/posts/photo.png', 'package.json']

/** One build in three is clean, where that removes nobody's file. */
const optionsFor = (world, dice) => ({
  ...world.options,
  clean: dice.below(3) === 0 && world.output.theirs.size === 0,
})

export const MISHAPS = {
  async fullDisk({ build, editor, world, dice }) {
    editor.steps[dice.pick(EDITS)](dice)
    const options = optionsFor(world, dice)
    // An edit takes tens of writes and a clean build thousands. Few of them are commits or renames.
    const kind = dice.pick([/./, /./, /COMMIT/, /^[a-z]/, /outputs/])
    const first =
      1 + dice.below(kind.source === 'COMMIT' ? 3 : 2 ** dice.below(options.clean ? 12 : 7))
    const lasts = dice.pick([1, Infinity])
    editor.log.push(`${lasts} writes like ${kind} fail from ${first} on, clean: ${options.clean}`)
    let seen = 0
    const end = failWrites((_, what) => {
      if (seen >= first || kind.test(what)) seen++
      return seen >= first && seen < first + lasts
    })
    await build(options).finally(end)
    if (seen >= first) met['failed writes']++
  },

  async flicker({ build, editor, world, dice }) {
    const [file, other] = editor.rewrite(dice, dice.below(4) > 0 ? READ_BY_OTHERS : undefined)
    editor.log.push(`${file} changes and changes back during a build`)
    const end = flicker(editor.site.path(file), other)
    await build(world.options).finally(() => end() && met['files changed back']++)
  },

  async offline({ build, editor, world, dice, requests }) {
    const online = await build(world.options)
    const [asked, before, options] = [requests.length, world.ours(), optionsFor(world, dice)]
    editor.log.push(`build offline, clean: ${options.clean}`)
    const { errors } = await build({ ...options, offline: true })
    if (online.errors.length === 0) {
      const after = world.ours()
      assert.deepEqual(errors, [])
      for (const file in after) assert.ok(after[file] === before[file], `${file} differs offline`)
    }
    editor.steps[dice.pick(EDITS)](dice)
    await build({ ...world.options, offline: true })
    assert.equal(requests.length, asked)
    met['offline builds']++
  },
}
