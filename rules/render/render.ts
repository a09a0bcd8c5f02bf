import type Handlebars from 'handlebars'
import Runtime from 'handlebars/runtime.js'
import { FailedInput, INTERRUPTED, type Place, Problem } from '../../engine/for-rules.ts'
import { ownTemplates } from '../sources/listed.ts'
import type { Compiled } from '../templates/compile.ts'
import {
  CALL,
  CALL_SITE,
  type HelperName,
  keyOfPartial,
  OVERLAY,
} from '../templates/helper-names.ts'
import { templateStep } from '../templates/steps.ts'
import { DEEPEST_PARTIALS } from '../text/limits.ts'
import { nearest } from '../text/nearest.ts'
import { type Mapping, merged } from '../text/values.ts'
import { HELPERS } from './helpers.ts'
import { callSiteHelper } from './hooks.ts'
import { overlay } from './overlay.ts'
import { calledAsPartial, withQuickContainer } from './quick-runtime.ts'
import type { Scope } from './scope.ts'

type Template = (context: unknown, options: object) => string
interface Options {
  hash: Mapping
  /** A block's body. */
  fn?: Template
  inverse(context: unknown): string
  name?: string
  loc?: { source: string; start: { line: number } }
  data: { $render: Render }
}

const END_THE_INCLUSION = 'Put the inclusion inside an {{#if}} that ends it.'

const runtime = (Runtime as unknown as typeof Handlebars).create()
const loaded = new WeakMap<Compiled, Template>()

runtime.registerHelper({
  [CALL](this: unknown, name: HelperName, ...args: unknown[]): unknown {
    const options = args.pop() as Options
    const { scope } = options.data.$render
    const place = { file: options.loc?.source, line: options.loc?.start.line }
    let value: unknown
    try {
      value = HELPERS[name]({ scope, hash: options.hash, place }, ...args)
    } catch (error) {
      throw placed(error, place)
    }
    // As a block, a helper works like {{#with}}, or like {{#if}} when it gives true or false.
    if (!options.fn) return value
    if (runtime.Utils.isEmpty(value)) return options.inverse(this)
    return options.fn(value === true ? this : value, { data: options.data, blockParams: [value] })
  },
  [CALL_SITE](this: unknown, name: string, ...args: unknown[]): unknown {
    const options = args.pop() as Options
    return callSiteHelper(options.data.$render.scope, name, this, args, merged(options, { name }))
  },
  [OVERLAY]: (context: unknown, options: Options) => overlay(context, options.hash),
})

const optionsFor = calledAsPartial(runtime, [CALL, OVERLAY])

/** Renders templates for one step. Its state travels in `@data`, so renders can nest. */
export class Render {
  readonly scope: Scope
  /** The templates that are open, outermost first. */
  readonly #open: Compiled[] = []

  constructor(scope: Scope) {
    this.scope = scope
  }

  has(name: string): boolean {
    return this.scope.ctx.get(templateStep, name) !== null
  }

  template(name: string, context: unknown): string {
    const compiled = this.scope.ctx.get(templateStep, name)
    if (!compiled) throw this.missing(name, {})
    return this.compiled(compiled, context)
  }

  compiled(compiled: Compiled, context: unknown): string {
    return this.run(compiled, context, optionsFor(context, { $render: this }))
  }

  run(compiled: Compiled, context: unknown, options: object): string {
    if (this.#open.length >= DEEPEST_PARTIALS) throw this.#tooDeep()
    this.#open.push(compiled)
    try {
      return load(compiled)(context, options)
    } catch (error) {
      throw placed(error, { file: compiled.file })
    } finally {
      this.#open.pop()
    }
  }

  missing(name: string, place: Place): Problem {
    const guess = nearest(name, ownTemplates(this.scope.ctx))
    const hint = guess ? `Did you mean "${guess}"?` : `Create templates/${name}.hbs.`
    return new Problem(`there is no template named "${name}"`, { ...place, hint })
  }

  #tooDeep(): Problem {
    const last = this.#open.at(-1) as Compiled
    const round = this.#open.slice(this.#open.lastIndexOf(last, -2)).map(({ file }) => file)
    const line = Object.entries(last.partials).find(([name]) =>
      round[1]?.endsWith(`/${name}.hbs`),
    )?.[1]
    const message = `partials include each other past the limit of ${DEEPEST_PARTIALS}: ${round.join(' → ')}`
    return new Problem(message, {
      file: last.file,
      line,
      hint: END_THE_INCLUSION,
    })
  }
}

function load(compiled: Compiled): Template {
  let template = loaded.get(compiled)
  if (!template) {
    const { VM } = runtime as unknown as { VM: Record<string, (...args: unknown[]) => unknown> }
    const resolvePartial = (given: unknown, context: unknown, options: Options): unknown => {
      const inline = VM.resolvePartial?.(given, context, options)
      return typeof inline === 'function' ? inline : partial(compiled, options)
    }
    const spec = new Function(`return ${compiled.code}`)()
    spec.main = withQuickContainer(spec)
    template = VM.template?.(spec, { ...runtime, VM: { ...VM, resolvePartial } }) as Template
    loaded.set(compiled, template)
  }
  return template
}

/** Only the partials that a render really uses become its inputs, missing ones too. */
function partial(from: Compiled, { name = '', fn, data }: Options): Template | undefined {
  const render = data.$render
  const compiled =
    name === '@partial-block'
      ? null
      : render.scope.ctx.get(templateStep, keyOfPartial(String(name), from.layer))
  if (compiled) return (context, options) => render.run(compiled, context, options)
  if (name === '@partial-block') return fn ? undefined : () => ''
  if (!fn)
    throw render.missing(String(name), {
      file: from.file,
      line: from.partials[name] ?? from.partials[''],
    })
  return undefined
}

/** Gives a place to an error that has none, as Handlebars' own do not. */
function placed(error: unknown, place: Place): unknown {
  const own = error instanceof Problem ? error.place : {}
  if (error === INTERRUPTED || own.file || error instanceof FailedInput) return error
  // Inline partials are not counted, and blocks add up across partials.
  if (error instanceof RangeError && error.message.includes('call stack')) {
    const message = 'its blocks and partials nest too deep to be rendered'
    return new Problem(message, { ...place, hint: END_THE_INCLUSION })
  }
  return new Problem((error as Error).message, { ...own, ...place })
}
