/// <reference types="micromark-extension-gfm-table" />
/// <reference types="micromark-extension-gfm-task-list-item" />
import { gfm, gfmHtml } from 'micromark-extension-gfm'
import type { Construct, HtmlExtension } from 'micromark-util-types'

// GFM comes as one extension. Taken apart, each piece is tried only on texts that can contain it.
const { flow = {}, text = {} } = gfm()
const constructs = [...Object.values(flow), ...Object.values(text)].flat()
const html = gfmHtml()

export function gfmConstruct(name: string): Construct {
  const found = constructs.find((construct) => construct?.name === name)
  if (!found) throw new Error(`micromark-extension-gfm has no construct named "${name}"`)
  return found
}

/** The handlers that write the tokens whose types match. */
export function gfmHandlers(types: RegExp): HtmlExtension {
  const matching = (handlers: object = {}): object =>
    Object.fromEntries(Object.entries(handlers).filter(([type]) => types.test(type)))
  return { enter: matching(html.enter), exit: matching(html.exit) }
}
