import { Engine } from '../../engine/index.ts'
import { type Files, Folder } from '../support/folder.ts'

/** A folder with rules over it. Each build is by a new engine, as in a new process. */
export class TestGraph extends Folder {
  notices = []
  rules
  options

  constructor(files: Files, rules, options = {}) {
    super(files)
    this.rules = Object.fromEntries(
      Object.entries(rules).map(([name, run]) => [name, typeof run === 'object' ? run : { run }]),
    )
    this.options = options
  }

  engine(options = {}) {
    return new Engine({
      root: this.root,
      cache: this.path('cache'),
      rules: this.rules,
      onNotice: (notice) => this.notices.push(notice),
      ...this.options,
      ...options,
    })
  }

  async build(request = {}, options = {}) {
    const engine = this.engine(options)
    try {
      return await buildWith(engine, request)
    } finally {
      engine.close()
    }
  }
}

export async function buildWith(engine, request = {}) {
  const outcome = await engine.build({ rule: 'all', output: () => ({ folder: 'out' }), ...request })
  return { ...outcome, ran: outcome.runs.map(({ key }) => key).sort() }
}

export async function builtGraph(files: Files, rules, options = {}) {
  const graph = new TestGraph(files, rules, options)
  await graph.build()
  return graph
}

export const text = (ctx, file: string) => ctx.readBytes(file)?.toString()

/** Shouts each file of `in/` into the output. A file that says "boom" fails. */
export const shouting = {
  all(ctx) {
    for (const name of Object.keys(ctx.list('in') ?? {})) ctx.need('shout', name)
    return true
  },
  shout(ctx, name) {
    ctx.origin = `in/${name}`
    const words = text(ctx, `in/${name}`)
    if (words === 'boom') throw new Error('it went boom')
    if (words === 'hm') ctx.warn('that is vague')
    ctx.emit(name.replaceAll('+', '/'), words.toUpperCase())
  },
}
