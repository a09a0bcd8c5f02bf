import fs from 'node:fs'
import { diagnostic, type Place, Problem } from './diagnostic.ts'
import { hashFile, staysInside } from './files.ts'
import { type Field, hash, select } from './fingerprint.ts'
import { hasFailed, type Node } from './graph.ts'
import { checkOutputSize } from './largest.ts'
import {
  type EntryKind,
  type FileFacts,
  type Listing,
  type TimeUnit,
  unreadable,
} from './leaves.ts'
import { onDisk } from './on-disk.ts'
import type { Recording } from './recording.ts'
import { splitKey, type ValueOf } from './rule.ts'
import { view } from './view.ts'

type Name<Table> = keyof Table & string

/**
 * A rule's only way to the world. Every read is recorded.
 *
 * The reads return at once. One that meets a node which is not ready stops the rule, and the
 * engine starts it again when the node is. Values are shared, so never change one.
 */
export class Context<Table = Record<string, { run(): unknown }>> {
  /** What errors name: the source of this node's outputs, and the file of a bare exception. */
  origin: string | undefined
  /** A name under which to count this run, for rules whose work a user would know of. */
  label: string | undefined
  /** Rewrites the argument of each node that this rule asks for. */
  redirect: ((rule: string, arg: string) => string) | undefined
  readonly #recording: Recording

  /** @internal */
  constructor(recording: Recording) {
    this.#recording = recording
  }

  /** The folder that paths are relative to. It must not enter a value or an output. */
  get root(): string {
    return this.#recording.evaluation.world.root
  }

  /** A hash of where `root` really is, for a rule that cannot keep that out of its result. */
  rootHash(): string {
    return this.#leaf<string>('@root', '') ?? ''
  }

  /** Another node's value. Throws if that node failed. */
  get<Rule extends Name<Table>>(rule: Rule, arg = ''): ValueOf<Table[Rule]> {
    return this.#read(this.#node(rule, arg))
  }

  /** One part of another node's value. A change to any other part does not reach this rule. */
  field<Rule extends Name<Table>, Key extends keyof NonNullable<ValueOf<Table[Rule]>> & string>(
    rule: Rule,
    arg: string,
    key: Key,
  ): NonNullable<ValueOf<Table[Rule]>>[Key]
  field<Part>(rule: Name<Table>, arg: string, field: Field): Part | undefined
  field(rule: string, arg: string, field: Field | string): unknown {
    return this.#read(this.#node(rule, arg), typeof field === 'string' ? [field] : field)
  }

  /** A node's value, or a part of it, that records only what is read from it. */
  view<Rule extends Name<Table>>(rule: Rule, arg?: string): ValueOf<Table[Rule]>
  view<Part>(rule: Name<Table>, arg: string, field: Field): Part | undefined
  view(rule: string, arg = '', field: Field = []): unknown {
    const node = this.#node(rule, arg)
    const part = select(this.#recording.peek(node), field)
    return view(part, field, (read) => this.#recording.note(node, read))
  }

  /** Many nodes' values, made side by side. One that failed gives `undefined`. */
  all<Rule extends Name<Table>>(rule: Rule, args: string[]): (ValueOf<Table[Rule]> | undefined)[] {
    const recording = this.#recording
    const nodes = args.map((arg) => this.#node(rule, arg))
    recording.startAll(nodes)
    recording.noteBatch(nodes)
    const { graph } = recording.evaluation
    return nodes.map((node) => (hasFailed(node) ? undefined : (graph.valueOf(node) as never)))
  }

  /** Like `get`, but it waits in place, so an async rule is not started again. */
  async load<Rule extends Name<Table>>(rule: Rule, arg = ''): Promise<ValueOf<Table[Rule]>> {
    const node = this.#node(rule, arg)
    await this.#recording.start(node)
    return this.#read(node)
  }

  /** For a fallback: a node's value as the last build left it, if there is one. Nothing is recorded. */
  stored<Rule extends Name<Table>>(rule: Rule, arg = ''): ValueOf<Table[Rule]> | undefined {
    return this.#recording.evaluation.storedValue(this.#node(rule, arg)) as never
  }

  /**
   * A hint that changes no result: has these nodes made before the rule goes on, and records
   * nothing. It spares the nodes that will read them from being stopped and started again.
   */
  prepare(rule: Name<Table>, args: string[]): void {
    this.#recording.startAll(args.map((arg) => this.#node(rule, arg)))
  }

  /**
   * Stops the rule, and starts it again when something that is no input, such as code, has loaded.
   * If that fails, so does the rule, until the next build.
   */
  restartAfter(loading: Promise<unknown>): never {
    const recording = this.#recording
    const fail = (error: unknown): void => {
      recording.failedLoad = { error }
      this.distrust()
    }
    recording.waits.push(loading.catch(fail))
    return recording.interrupt()
  }

  /** Adds a node to the build, for its outputs. It runs after this rule, which never hears of it. */
  need(rule: Name<Table>, arg = ''): void {
    const node = this.#node(rule, arg)
    this.#recording.noteNeed(node)
  }

  /** A file's bytes, or `undefined` if there is no such file. */
  readBytes(file: string): Buffer | undefined {
    const facts = this.fileFacts(file)
    if (!facts) return undefined
    const held = this.#recording.evaluation.heldBytes(file)
    if (held) return held
    try {
      const bytes = fs.readFileSync(onDisk(this.root, file))
      // Saved since it was hashed: this result belongs to no recorded version of the file.
      if (hash(bytes) !== facts.hash) this.distrust()
      return bytes
    } catch (error) {
      this.distrust()
      throw unreadable(file, error)
    }
  }

  /** Call it after something else, such as another program, has read a file from the disk. */
  confirm(file: string): void {
    const facts = this.fileFacts(file)
    try {
      if (facts && hashFile(onDisk(this.root, file)) !== facts.hash) this.distrust()
    } catch {
      this.distrust()
    }
  }

  /** A file's hash and size, without its bytes in memory. */
  fileFacts(file: string): FileFacts | undefined {
    return this.#leaf<FileFacts>('@file', file)
  }

  list(folder: string): Listing | undefined {
    return this.#leaf<Listing>('@folder', folder)
  }

  /** One entry of a folder's listing. The others may come and go. */
  entry(folder: string, name: string): EntryKind | undefined {
    return this.#read(this.#node('@folder', folder), [name])
  }

  /** What is at a path, behind any links. */
  kindOf(file: string): EntryKind | undefined {
    return this.#leaf<EntryKind>('@kind', file)
  }

  /** Where a path really is, relative to the root, or `undefined` if its links lead nowhere. */
  targetOf(file: string): string | undefined {
    return this.#leaf<string>('@target', file)
  }

  env(name: string): string | undefined {
    this.#leaf('@env', name)
    return this.#recording.evaluation.world.env[name]
  }

  /** A value that the caller of the build gave, such as a flag. */
  input<Value>(name: string): Value | undefined {
    return this.#leaf<Value>('@input', name)
  }

  /** Whether a moment, in milliseconds, has come. */
  hasReached(time: number): boolean {
    return this.#leaf('@reached', String(time)) === true
  }

  /** The latest of these moments that has come. It records that one and the next alone. */
  latestReached(times: number[]): number {
    const { now } = this.#recording.evaluation.world
    let [last, next] = [-Infinity, Infinity]
    for (const time of times) {
      if (time <= now) last = Math.max(last, time)
      else next = Math.min(next, time)
    }
    for (const time of [last, next]) if (Number.isFinite(time)) this.hasReached(time)
    return last
  }

  /** The start of the current year, day or other unit, in UTC milliseconds. */
  now(unit: TimeUnit): number {
    return this.#leaf<number>('@clock', unit) ?? 0
  }

  emit(output: string, content: string | Uint8Array): void {
    checkOutputSize(output, content)
    const bytes = Buffer.from(content)
    this.#claim(output, hash(bytes), null, bytes)
  }

  /** Emits a file as it is. Its bytes are streamed, and not stored. */
  copy(output: string, source: string): void {
    const facts = this.fileFacts(source)
    if (!facts) throw new Problem('there is no such file to copy', { file: source })
    this.#claim(output, facts.hash, source, null)
  }

  warn(message: string, place: Place = {}): void {
    this.#recording.warnings.push(diagnostic(message, { file: this.origin, ...place }))
  }

  /** Says that this result depends on something unrecorded, so the next build runs it again. */
  distrust(): void {
    this.#recording.isTransient = true
  }

  /**
   * Calls the rule's own `work`, on another thread if enough is waiting to repay starting one.
   * `cost` is a guess in milliseconds. Make the other reads first: a restart repeats the work.
   */
  offload<Input, Output>(
    work: (input: Input) => Output | Promise<Output>,
    input: Input,
    cost: number,
  ): Promise<Output> {
    const [rule] = splitKey(this.#recording.node.key)
    const onTime = (time: number): void => {
      this.#recording.offloaded += time
    }
    return this.#recording.evaluation.host.pool.run({ rule, work, input, cost, onTime })
  }

  #node(rule: string, arg: string): Node {
    return this.#recording.evaluation.graph.nodeFor(rule, this.redirect?.(rule, arg) ?? arg)
  }

  #read<Value>(node: Node, field?: Field): Value {
    const value = this.#recording.peek(node)
    this.#recording.note(node, field)
    return (field ? select(value, field) : value) as Value
  }

  #leaf<Value>(kind: string, arg: string): Value | undefined {
    return this.#read<Value | null>(this.#node(kind, arg)) ?? undefined
  }

  #claim(output: string, hash: string, source: string | null, bytes: Uint8Array | null): void {
    checkOutputPath(output)
    const { evaluation, node, emissions } = this.#recording
    const origin = this.origin ?? evaluation.host.describe(node.key)
    emissions.push({ path: output, origin, hash, source, bytes })
  }
}

export function checkOutputPath(output: string): void {
  if (typeof output !== 'string' || !staysInside(output)) {
    throw new Problem(`"${output}" is not a path inside the output folder`, {
      hint: 'Name it from the top of that folder, with "/" between its parts and no "..".',
    })
  }
  if (output.startsWith('.sitegraph-')) {
    throw new Problem(`"${output}" is a name that sitegraph keeps for itself`)
  }
}
