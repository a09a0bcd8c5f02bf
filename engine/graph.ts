// The stored graph, as objects in memory. A node's row, value and reads are each loaded only when
// asked for, and there is one `Node` object for each id. A saved result goes to the store at once.
// Readers always get a value that has been through JSON, so a fresh one and a stored one are alike.

import { Flag, type NodeRow, type Store } from '../cache/index.ts'
import type { Cause, Change } from './cause.ts'
import type { Diagnostic, Diagnostics } from './diagnostic.ts'
import { FAILURE_MARK, type Field, isLiteral, print, printJson, select } from './fingerprint.ts'
import { FreshOutputs, HeldValues, RELEASED } from './held-values.ts'
import { keyOf, splitKey } from './rule.ts'

/**
 * The node that was read, the fingerprint of what was read, and the field if it was only a part.
 */
type Read = [id: number, print: string, field?: Field]

/** Nodes that were asked for at once, and so can be checked side by side. */
type BatchRead = [ids: number[], prints: string[]]

export interface Reads {
  /** In the order in which they were made. A read matters only while those before it still hold. */
  inOrder: (Read | BatchRead)[]
  /** Nodes that were wanted for their outputs alone. */
  needs: number[]
}

/** Why a node last ran, and how its own value then changed. */
export interface Trace extends Cause {
  own?: Change
  /** In which build, and for how many milliseconds. Leaves have none. */
  ran?: { build: number; time: number }
}

export interface NodeResult {
  /** The value as JSON, where that has been made already. */
  json?: string
  value: unknown
  error?: Diagnostic
  flags: number
  height: number
  diagnostics?: Diagnostics
  reads?: Reads
}

export interface Node extends NodeRow {
  /** The build in which the node was last found, or made, up to date. */
  settledIn: number
  /** The build in which its value last changed. */
  changedIn: number
  wasRead: boolean
  json?: string
  value?: unknown
  /** The short properties of a value that was released from memory. */
  outline?: Record<string, unknown>
  reads?: Reads
  trace?: Trace
  fieldPrints?: Map<string, string>
}

/** The value of `retired` for a node that has never been stored. */
export const UNBORN = -1

const NO_READS: Reads = { inOrder: [], needs: [] }

export class Graph {
  readonly store: Store
  /** The outputs of this build, so that most are not read back to be written. */
  readonly fresh = new FreshOutputs()
  /** The ctime of each leaf that had changed too recently for its stamp to be trusted. */
  readonly recentChanges = new Map<number, number>()
  nextId: number
  readonly #byId = new Map<number, Node>()
  /** By rule and then by argument, so that a read has no key to join and hash. */
  readonly #byName = new Map<string, Map<string, Node>>()
  /** Whether every stored node is in the maps above, so that a miss needs no query. */
  readonly #isWhole: boolean
  readonly #held = new HeldValues()

  constructor(store: Store, nextId: number, isEmpty = false) {
    this.store = store
    this.nextId = nextId
    this.#isWhole = isEmpty
  }

  find(key: string): Node | undefined {
    const [rule, arg] = splitKey(key)
    return this.#byName.get(rule)?.get(arg) ?? this.#load(key)
  }

  /** The node of a rule and an argument. If there is none, it is one that has yet to be made. */
  nodeFor(rule: string, arg: string): Node {
    const known = this.#byName.get(rule)?.get(arg)
    if (known) return known
    const key = keyOf(rule, arg)
    const unborn = { key, retired: UNBORN, flags: 0, height: 0, print: '' }
    return this.#load(key) ?? this.adopt({ id: this.nextId++, ...unborn }, rule, arg)
  }

  /** A node, if it is in memory. */
  held(id: number): Node | undefined {
    return this.#byId.get(id)
  }

  byId(id: number): Node | undefined {
    const known = this.#byId.get(id)
    if (known) return known
    const row = this.store.nodes.byId(id)
    return row && this.adopt(row)
  }

  adopt(row: NodeRow, ...name: [] | [rule: string, arg: string]): Node {
    const known = this.#byId.get(row.id)
    if (known) return known
    const { id, key, retired, flags, height, print } = row
    // Every field is there from the start, so that all nodes have one shape.
    const node: Node = {
      id,
      key,
      retired,
      flags,
      height,
      print,
      settledIn: 0,
      changedIn: 0,
      wasRead: false,
      json: undefined,
      value: undefined,
      outline: undefined,
      reads: undefined,
      trace: undefined,
      fieldPrints: undefined,
    }
    const [rule, arg] = name.length === 2 ? name : splitKey(key)
    this.#byId.set(id, node)
    if (!this.#byName.get(rule)?.set(arg, node)) this.#byName.set(rule, new Map([[arg, node]]))
    return node
  }

  forget(id: number): void {
    const node = this.#byId.get(id)
    if (!node) return
    this.#byId.delete(id)
    const [rule, arg] = splitKey(node.key)
    this.#byName.get(rule)?.delete(arg)
    this.#held.delete(node)
  }

  /** The value, or the error of a node that failed. It has always been through JSON. */
  valueOf(node: Node): unknown {
    node.wasRead = true
    if (node.value === undefined) {
      node.value = this.store.parse(node.json ?? this.#loadJson(node))
      node.json = undefined
    }
    return node.value
  }

  partOf(node: Node, field: Field): unknown {
    const { outline } = node
    const [key] = field
    const isKept = outline && typeof key === 'string' && outline[key] !== RELEASED
    return select(isKept ? outline : this.valueOf(node), field)
  }

  printOf(node: Node, field?: Field): string {
    if (!field || hasFailed(node)) return node.print
    return this.printOfPart(node, field, this.partOf(node, field))
  }

  printOfPart(node: Node, field: Field, part: unknown): string {
    if (typeof part !== 'object' && (typeof part !== 'string' || isLiteral(part)))
      return print(part)
    const known = node.fieldPrints?.get(JSON.stringify(field))
    if (known) return known
    const made = print(part)
    // Remember only hashes: a literal print is quicker to make again than to look up.
    if (!made.startsWith('#')) return made
    node.fieldPrints ??= new Map()
    node.fieldPrints.set(JSON.stringify(field), made)
    return made
  }

  readsOf(node: Node): Reads {
    if (node.retired === UNBORN) return NO_READS
    node.reads ??= this.#parseDetail<Reads>(node, 'reads') ?? NO_READS
    return node.reads
  }

  traceOf(node: Node): Trace | undefined {
    node.trace ??= this.#parseDetail<Trace>(node, 'cause')
    return node.trace
  }

  /** Whether the node already has this result. */
  holds(node: Node, result: NodeResult): boolean {
    const json = jsonOf(result)
    if (isLiteral(json) || result.error || hasFailed(node))
      return serialize({ ...result, json }).print === node.print
    // Compare the text, not its hash: loading node:crypto would be 4% of a small site's no-op.
    if (json !== (node.json ?? this.store.nodes.detail(node.id, 'value'))) return false
    node.json = json
    return true
  }

  /** Stores a result. `traceFor` is told the old value, if there was one and it differs. */
  save(node: Node, result: NodeResult, traceFor: (old?: { value: unknown }) => Trace): void {
    const { json, print: newPrint } = serialize(result)
    const isNew = node.retired === UNBORN
    const differs = !isNew && newPrint !== node.print
    const old = differs ? { value: this.valueOf(node) } : undefined
    if (newPrint !== node.print) {
      node.value = node.outline = node.fieldPrints = undefined
      node.json = json
      this.#held.add(node, json.length)
    }
    node.print = newPrint
    node.retired = 0
    node.height = result.height
    node.flags = result.flags | (result.error ? Flag.failed : 0)
    if (result.diagnostics) node.flags |= Flag.diagnosed
    node.reads = undefined
    const trace = traceFor(old)
    // A trace is read when its node changes under a reader, and a new node has no reader yet.
    node.trace = isNew ? undefined : trace
    this.store.nodes.save(
      node,
      {
        diagnostics: result.diagnostics ? JSON.stringify(result.diagnostics) : null,
        cause: JSON.stringify(trace),
        reads: result.reads ? JSON.stringify(result.reads) : null,
        value: isLiteral(json) ? null : json,
      },
      isNew,
    )
  }

  #load(key: string): Node | undefined {
    const row = this.#isWhole ? undefined : this.store.nodes.byKey(key)
    return row && this.adopt(row)
  }

  #loadJson(node: Node): string {
    const stored = hasFailed(node) ? node.print.slice(FAILURE_MARK.length) : node.print
    if (!stored.startsWith('#')) return stored
    const json = this.store.nodes.detail(node.id, 'value') ?? ''
    if (printJson(json) !== stored) throw this.store.damaged('a value does not match its hash')
    this.#held.add(node, json.length)
    return json
  }

  #parseDetail<T>(node: Node, column: 'reads' | 'cause'): T | undefined {
    const json = this.store.nodes.detail(node.id, column)
    return json === null ? undefined : this.store.parse<T>(json)
  }
}

function jsonOf({ value, error, json }: NodeResult): string {
  return json ?? JSON.stringify(error ?? value) ?? 'null'
}

function serialize(result: NodeResult): { json: string; print: string } {
  const json = jsonOf(result)
  return { json, print: (result.error ? FAILURE_MARK : '') + printJson(json) }
}

export function hasFailed(node: NodeRow): boolean {
  return (node.flags & Flag.failed) !== 0
}

/** Whether its rule threw, even if a fallback hides that from its readers. */
export function isBroken(node: NodeRow): boolean {
  return (node.flags & (Flag.failed | Flag.fellBack)) !== 0
}

export function isBatch(read: Read | BatchRead): read is BatchRead {
  return typeof read[0] !== 'number'
}

export function inputsOf({ inOrder, needs }: Reads): Set<number> {
  const ids = new Set(needs)
  for (const read of inOrder) {
    if (isBatch(read)) for (const id of read[0]) ids.add(id)
    else ids.add(read[0])
  }
  return ids
}
