import type { Event } from 'micromark-util-types'
import type { OptionsOf } from '../catalog.ts'
import { tagEvents } from '../events.ts'
import { escapeText } from '../html-text.ts'
import { rewriteProse, textEvents } from '../prose.ts'
import type { SyntaxFeature } from '../rendering.ts'

const HOSTS = {
  github: { host: 'github.com', '#': 'issues', '!': 'pull', commit: 'commit' },
  gitlab: { host: 'gitlab.com', '#': '-/issues', '!': '-/merge_requests', commit: '-/commit' },
  bitbucket: { host: 'bitbucket.org', '#': 'issues', '!': 'pull-requests', commit: 'commits' },
}

const SHORTHAND =
  /(?<![\w/@.-])(?:(?:([\w-]{1,39})\/)?([\w.-]{1,100})(?=[#!@]))?(?:([#!])([1-9]\d*)|@?([a-f\d]{40}))\b|(?<![\w/.-])@([a-z\d][\w-]{0,38}(?:\/[\w.-]*\w)?)/gi

/** `#12`, `!34`, `user/repo#56`, `@user` and the hash of a commit. */
export function repositoryLinks(options: OptionsOf<'magiclink'>): SyntaxFeature {
  const paths = HOSTS[options.provider]
  const linkOf = (match: RegExpMatchArray): [path: string, text: string] | undefined => {
    const [typed, user = options.user, repo = options.repo, sign, number, commit, name] = match
    if (name) return [name, typed]
    if (!user || !repo) return undefined
    if (commit) return [`${user}/${repo}/${paths.commit}/${commit}`, typed.slice(0, -33)]
    const text = options.normalize_issue_symbols ? typed.replace('!', '#') : typed
    return [`${user}/${repo}/${paths[sign as '#' | '!']}/${number}`, text]
  }
  return {
    transform(events) {
      const linked = eventsInLinks(events)
      return rewriteProse(events, ({ text, near }) => {
        const result: Event[] = []
        let at = 0
        for (const match of linked.has(near) ? [] : text.matchAll(SHORTHAND)) {
          const [path, label] = linkOf(match) ?? []
          if (!path || !label) continue
          result.push(
            ...textEvents(text.slice(at, match.index), near),
            ...tagEvents(`<a href="https://${paths.host}/${escapeText(path)}">`, near),
            ...textEvents(label, near),
            ...tagEvents('</a>', near),
          )
          at = match.index + match[0].length
        }
        return at === 0 ? undefined : [...result, ...textEvents(text.slice(at), near)]
      })
    },
  }
}

/** Links cannot nest. */
function eventsInLinks(events: Event[]): Set<Event> {
  let depth = 0
  return new Set(
    events.filter(([kind, token, context]) => {
      if (token.type === 'link' || token.type === 'image') depth += kind === 'enter' ? 1 : -1
      const raw = token.type === 'htmlText' && kind === 'enter' ? context.sliceSerialize(token) : ''
      if (/^<\/?a[\s>]/i.test(raw)) depth = Math.max(0, depth + (raw[1] === '/' ? -1 : 1))
      return depth > 0
    }),
  )
}
