import type { Ctx } from '../graph/context.ts'
import { nodeKey } from '../graph/keys.ts'
import type { RuleRun } from '../paths/page-ids.ts'
import * as steps from '../steps.ts'
import { enter } from './entry.ts'
import { type Fetched, fetcher } from './remote/call.ts'
import { type Copy, download, type Fault } from './remote/download.ts'
import { type Fetch, heldHeaders } from './remote/request.ts'
import { ruleContext } from './rule-context.ts'

/** It has the time of its last check by the real clock and by the build's, which may be set. */
type Kept = Copy & { checked: number; checkedInBuild: number }

/** While a site is watched, a server that failed is left alone this long, so that no save waits for it. */
const REST_MS = 60_000

const downloadsByBuild = new WeakMap<object, Map<string, Promise<Copy | Fault>>>()

/** Gets remote data, or uses the kept copy for as long as that is allowed. */
export async function run(ctx: Ctx, fetch: Fetch): Promise<Fetched> {
  const [url, headersHash, { maxAge }, caller] = fetch
  const kept = keptFor(ctx, fetch)
  const ages = kept ? [Date.now() - kept.checked, ctx.time - kept.checkedInBuild] : [Infinity]
  if (kept && ages.every((age) => age >= 0 && age < maxAge)) return untilDue(ctx, kept, maxAge)
  if (ctx.input('offline'))
    return without(ctx, url, kept, { fault: 'the build is offline', isOutage: true })

  if (caller && !heldHeaders(ctx, headersHash)) await askForHeaders(ctx, caller, fetch)
  const headers = heldHeaders(ctx, headersHash)
  if (!headers) {
    ctx.distrust()
    return { failure: `${url} was not asked for again`, lacksHeaders: true }
  }
  const result = await downloadOnce(ctx, fetch, headers, kept)
  if ('fault' in result) {
    if (ctx.input('watched')) ctx.input(`passed:${Date.now() + REST_MS}`)
    else ctx.distrust()
    return without(ctx, url, kept, result)
  }
  const fresh = { ...result, checked: Date.now(), checkedInBuild: ctx.time }
  ctx.keep(memoKey(fetch), fresh)
  return untilDue(ctx, fresh, maxAge)
}

/** All who ask for one URL with the same headers share a copy. Without its `]`, this starts their keys. */
function memoKey([url, headersHash]: Fetch): string {
  return nodeKey(steps.fetch, [url, headersHash] as never).slice(0, -1)
}

function keptFor(ctx: Ctx, fetch: Fetch): Kept | undefined {
  const kept = ctx.recall<Kept>(memoKey(fetch))
  return kept && Buffer.byteLength(kept.body, 'base64') <= fetch[2].maxSize ? kept : undefined
}

function untilDue(ctx: Ctx, kept: Kept, maxAge: number): Fetched {
  const { checked, checkedInBuild } = kept
  const isDue =
    maxAge === 0 ||
    ctx.input(`passed:${checked + maxAge}`) ||
    ctx.hasReached(checkedInBuild + maxAge)
  if (isDue || !ctx.hasReached(checkedInBuild)) ctx.distrust()
  return replyOf(kept)
}

/** Without the ETag and the dates, so that the same bytes are the same value. */
function replyOf({ status, type, body }: Copy): Fetched {
  return { status, type, body }
}

function without(ctx: Ctx, url: string, kept: Kept | undefined, fault: Fault): Fetched {
  const failure = `${url} could not be fetched: ${fault.fault}`
  if (!kept || !fault.isOutage) {
    return {
      failure,
      hint:
        fault.hint ??
        (fault.isOutage
          ? 'The cache has no copy of it. Build again when it can be reached.'
          : undefined),
    }
  }
  const when = new Date(kept.checked).toISOString().replace(/T(.{5}).*/, ' $1 UTC')
  ctx.warn(`${failure}, so the copy of ${when} is used`, { file: undefined })
  return replyOf(kept)
}

function downloadOnce(
  ctx: Ctx,
  [url, headersHash, { timeout, maxSize }]: Fetch,
  headers: [string, string][],
  kept?: Kept,
): Promise<Copy | Fault> {
  const downloads = downloadsByBuild.get(ctx.build) ?? new Map<string, Promise<Copy | Fault>>()
  const key = [url, headersHash, timeout, maxSize].join(' ')
  const result = downloads.get(key) ?? download({ url, headers, timeout, maxSize }, kept)
  downloadsByBuild.set(ctx.build, downloads.set(key, result))
  return result
}

/**
 * The values of headers are not stored, so the caller is run as far as its call, to give them again.
 * Nothing that it makes is kept, and its other fetches get their last copies.
 */
async function askForHeaders(ctx: Ctx, caller: RuleRun, [, wanted]: Fetch): Promise<void> {
  await new Promise<unknown>((end) => {
    const get = async (fetch: Fetch): Promise<Fetched> => {
      if (fetch[1] !== wanted) return keptFor(ctx, fetch) ?? { failure: 'there is no copy' }
      end(undefined)
      return new Promise(() => {})
    }
    const { context } = ruleContext(ctx, caller, fetcher(ctx, caller, get))
    const replay = async (): Promise<unknown> => enter(ctx, caller).start(context)
    replay().then(end, end)
  })
}
