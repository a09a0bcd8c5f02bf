import fs from 'node:fs'
import http from 'node:http'
import type { AddressInfo } from 'node:net'
import path from 'node:path'
import { after } from 'node:test'
import axe from 'axe-core'
import { type Browser, type BrowserContextOptions, chromium, type Page } from 'playwright-core'
import sirv from 'sirv'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome']
const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
]

const folders = (process.env.PATH ?? '').split(path.delimiter)
const executablePath =
  process.env.CHROMIUM ??
  NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(fs.existsSync)

/** The options of a test that needs a browser. */
export const inBrowser = { skip: executablePath ? false : 'no Chromium was found on the PATH' }

let browser: Promise<Browser> | undefined
const servers: http.Server[] = []

after(async () => {
  await (await browser)?.close()
  for (const server of servers) server.close().closeAllConnections()
})

export async function newPage(options: BrowserContextOptions = {}) {
  browser ??= chromium.launch({ executablePath, args: QUIET })
  return (await (await browser).newContext(options)).newPage()
}

/** Serves a folder on this machine, under a base path, and gives its URL. */
export async function serveFolder(folder: string, base = '/') {
  const files = sirv(folder, { dev: true })
  const server = http.createServer((request, response) => {
    if (!request.url?.startsWith(base)) return response.writeHead(404).end()
    request.url = request.url.slice(base.length - 1)
    files(request, response)
  })
  servers.push(server)
  await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening))
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}${base}`
}

/** What axe finds, and whether the page is too wide. */
export async function faultsIn(page: Page) {
  await page.evaluate(axe.source)
  const { violations } = await page.evaluate<axe.AxeResults>('axe.run()')
  const faults = violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html)}`)
  const isWide = await page.evaluate('document.documentElement.scrollWidth > innerWidth')
  return [...faults, ...(isWide ? ['it scrolls sideways'] : [])]
}
