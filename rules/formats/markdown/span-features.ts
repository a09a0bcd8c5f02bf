import type { Chosen, Row } from './features.ts'
import { inlinePair } from './inline-pair.ts'
import type { SyntaxFeature } from './rendering.ts'

/** The opt-in syntax of running text that MkDocs' sites use. */
export function spanRows(chosen: Chosen): Row[] {
  const options = chosen as Required<Chosen>
  const subOrSup = async (tag: 'sub' | 'sup'): Promise<SyntaxFeature> =>
    (await import('./syntax/sub-and-sup.ts')).subOrSup(tag)
  return [
    {
      of: ['emoji'],
      trigger: /:[\w+-]+:/,
      load: async () => (await import('./syntax/emoji.ts')).emoji,
    },
    {
      of: ['mark'],
      trigger: /==/,
      load: async () => inlinePair('==', 'mark', { inWords: !options.mark.smart_mark }),
    },
    {
      of: chosen.caret?.insert ? ['caret'] : [],
      trigger: /\^\^/,
      load: async () => inlinePair('^^', 'ins', { inWords: !options.caret.smart_insert }),
    },
    { of: chosen.caret?.superscript ? ['caret'] : [], trigger: /\^/, load: () => subOrSup('sup') },
    { of: chosen.tilde?.subscript ? ['tilde'] : [], trigger: /~/, load: () => subOrSup('sub') },
    {
      of: ['keys'],
      trigger: /\+\+/,
      load: async () => (await import('./syntax/keys.ts')).keys(options.keys),
    },
    {
      of: ['inlinehilite'],
      trigger: /(?<!`)`+\s?(?:#!|:::)/,
      load: async () => (await import('./syntax/inline-code.ts')).inlineCode,
    },
    {
      of: chosen.magiclink?.repo_url_shorthand ? ['magiclink'] : [],
      trigger: /[#!]\d|@|[a-f\d]{40}/i,
      load: async () =>
        (await import('./syntax/repository-links.ts')).repositoryLinks(options.magiclink),
    },
    {
      of: ['smartsymbols'],
      trigger: /\((?:tm|c|r)\)|[c+=\d]\/[o=\d-]|--|\d[snrt][tdh]/,
      load: async () => (await import('./syntax/symbols.ts')).symbols(options.smartsymbols),
    },
  ]
}
