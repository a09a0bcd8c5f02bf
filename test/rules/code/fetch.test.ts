import assert from 'node:assert/strict'
import { test } from 'node:test'
import { remote } from '../../support/remote.ts'
import { BARE, said, TestSite } from '../../support/site.ts'

const DAY = 86_400
const at = (seconds: number, env = {}) => ({
  env: { SOURCE_DATE_EPOCH: String(1_700_000_000 + seconds), ...env },
})

function siteWith(url: string, options = '{}') {
  return new TestSite({
    ...BARE,
    'content/a.md': '# A',
    'rules/stars.ts': `export default { name: 'stars', async build(ctx) {
      const reply = await ctx.fetch('${url}', ${options})
      ctx.emit('stars.txt', await reply.text())
    } }`,
  })
}

async function tagged(t, validator = 'etag') {
  const data = { text: 'one' }
  const stamp = () =>
    validator === 'etag' ? `"${data.text}"` : new Date(data.text.length * 1e9).toUTCString()
  const server = await remote(t, ({ headers }, response) => {
    const known = headers[validator === 'etag' ? 'if-none-match' : 'if-modified-since']
    const isKnown = known === stamp()
    response.writeHead(isKnown ? 304 : 200, { [validator]: stamp() }).end(isKnown ? '' : data.text)
    data.status = response.statusCode
  })
  return Object.assign(data, server)
}

for (const validator of ['etag', 'last-modified']) {
  test(`a reply is used for a day, and then checked by its ${validator}`, async (t) => {
    const server = await tagged(t, validator)
    const site = siteWith(`${server.url}/stars`)
    await site.build(at(0))
    assert.deepEqual([(await site.build(at(DAY - 1))).ran, server.requests.length], [{}, 1])
    assert.deepEqual([(await site.build(at(DAY))).ran, server.status], [{}, 304])

    server.text = 'three'
    assert.deepEqual((await site.build(at(DAY + 1))).written, [])
    assert.deepEqual((await site.build(at(2 * DAY))).written, ['stars.txt'])
    assert.deepEqual([site.output('stars.txt'), server.requests.length], ['three', 3])
    const { events } = await site.why('stars.txt')
    assert.deepEqual(events[0].chain, [{ text: `the reply from ${server.url}/stars changed` }])
  })
}

test('the same bytes rerun nothing, with no ETag and under a clock that stands still', async (t) => {
  const server = await remote(t, (_, response) => response.end('same'))
  const site = siteWith(server.url, '{ maxAge: 1 }')
  await site.build(at(0))
  assert.deepEqual([(await site.build(at(0))).ran, server.requests.length], [{}, 2])
})

test('an edit of the rule, and --verify, use the copy', async (t) => {
  const server = await tagged(t)
  const site = siteWith(server.url)
  await site.build()
  server.text = 'two'
  site.edit('rules/stars.ts', '{})', "{ maxAge: '2h' })")
  const { errors } = await site.build({ verify: true })
  assert.deepEqual([errors, site.output('stars.txt'), server.requests.length], [[], 'one', 1])
  await site.build({ clean: true })
  assert.equal(site.output('stars.txt'), 'two')
})

test('offline or with the server down, the last copy is used with a warning', async (t) => {
  const server = await tagged(t)
  const site = siteWith(server.url, '{ maxAge: 0 }')
  await site.build()
  const offline = await site.build({ offline: true })
  assert.match(offline.warnings[0].message, /the build is offline, so the copy of 20.* is used/)
  assert.deepEqual([offline.ran, server.requests.length], [{}, 1])
  assert.deepEqual((await site.build()).warnings, [])

  server.stop()
  site.remove('public')
  const down = await site.build()
  assert.match(down.warnings[0].message, /connection failed \(ECONN\w+\), so the copy/)
  assert.deepEqual([down.errors, site.output('stars.txt')], [[], 'one'])
})

test("with no copy it is an error at the caller's line, until the server is there", async (t) => {
  const server = await tagged(t)
  const site = new TestSite({
    ...BARE,
    'content/p.page.ts': `export default (ctx) =>\n  Promise.all([\n    ctx.fetch('${server.url}/a'),\n  ]).then(async ([reply]) => ({ body: await reply.text() }))`,
  })
  const { stdout, status } = site.run(['build', '--offline', '--json'])
  assert.deepEqual(
    [status, said(JSON.parse(stdout).errors)],
    [1, [`content/p.page.ts:3: ${server.url}/a could not be fetched: the build is offline`]],
  )
  await site.build()
  assert.equal(site.output('p.html'), 'one')
})

test('headers are sent again without a rerun, and are neither stored nor shown', async (t) => {
  const server = await tagged(t)
  const site = siteWith(server.url, "{ headers: { Authorization: ctx.env('TOKEN') } }")
  const env = { TOKEN: 'Bearer s3cr3t' }
  await site.build(at(0, env))
  assert.deepEqual([(await site.build(at(DAY, env))).ran, server.status], [{}, 304])
  assert.deepEqual(
    server.requests.map(({ headers }) => headers.authorization),
    [env.TOKEN, env.TOKEN],
  )
  const broken = await site.build(at(DAY, { TOKEN: 's3cr3t\nX: y' }))
  assert.deepEqual(said(broken.errors), [
    'rules/stars.ts:2: the header "Authorization" cannot be sent',
  ])
  const shown = site.run(['why', 'stars.txt', '--deps']).stdout
  assert.doesNotMatch(shown + JSON.stringify([broken, site.snapshot('.sitegraph')]), /s3cr3t/)
})

test('several fetches with headers, in a row and at once, are each checked once', async (t) => {
  const server = await remote(t, ({ url }, response) => response.end(url))
  const site = new TestSite({
    ...BARE,
    'content/a.md': '',
    'rules/all.ts': `export default { name: 'all',
      each: async (ctx) => [await (await ctx.fetch('${server.url}/list', { headers: { K: '1' } })).text()],
      async build(item, ctx) {
        const get = async (path, K) => (await ctx.fetch('${server.url}' + path, { headers: { K } })).text()
        const key = await get('/key', '1')
        ctx.emit('all.txt', item + (await Promise.all([get('/a', key), get('/b', key)])))
      } }`,
  })
  await site.build(at(0))
  assert.equal(site.output('all.txt'), '/list/a,/b')
  assert.deepEqual([(await site.build(at(DAY))).ran, server.requests.length], [{}, 8])
})

test('headers follow a redirect within a host, and not to another', async (t) => {
  const other = await tagged(t)
  const first = await remote(t, ({ url }, response) =>
    response.writeHead(302, { Location: url === '/' ? '/next' : other.url }).end(),
  )
  const site = siteWith(first.url, "{ headers: { 'X-Key': 'k' } }")
  await site.build()
  const sent = [...first.requests, ...other.requests].map(({ headers }) => headers['x-key'])
  assert.deepEqual([sent, site.output('stars.txt')], [['k', 'k', undefined], 'one'])
})

test('a busy server is tried again, no sooner than it asks', async (t) => {
  const times = []
  const server = await remote(t, (_, response) =>
    response.writeHead(times.push(Date.now()) === 1 ? 429 : 200, { 'Retry-After': '1' }).end('ok'),
  )
  assert.deepEqual((await siteWith(server.url).build()).errors, [])
  assert.ok(times[1] - times[0] >= 990, `${times}`)
})

const FAULTS = {
  'the server answered 404': [(response) => response.writeHead(404).end(), '{}', 1],
  'the server answered 503': [(response) => response.writeHead(503).end(), '{}', 3],
  'the server answered 429, and asked for a long wait': [
    (response) => response.writeHead(429, { 'Retry-After': '3600' }).end(),
    '{}',
    1,
  ],
  'it redirects more than 5 times': [
    (response) => response.writeHead(301, { Location: '/' }).end(),
    '{}',
    6,
  ],
  'it redirects to something that is no plain web address': [
    (response) => response.writeHead(301, { Location: 'data:,x' }).end(),
    '{}',
    1,
  ],
  'it is larger than the limit of 10 bytes': [
    (response) => response.write('x'.repeat(11)),
    '{ maxSize: 10 }',
    1,
  ],
  'there was no whole answer in 1 s': [(response) => response.write('x'), "{ timeout: '1s' }", 1],
}

for (const [fault, [answer, options, tries]] of Object.entries(FAULTS)) {
  test(`it is an error when ${fault}`, async (t) => {
    const server = await remote(t, (_, response) => answer(response))
    const { errors } = await siteWith(server.url, options).build()
    assert.deepEqual(said(errors), [
      `rules/stars.ts:2: ${server.url}/ could not be fetched: ${fault}`,
    ])
    assert.equal(server.requests.length, tries)
  })
}

test('a wrong call is an error at its line, and asks nobody', async (t) => {
  const server = await tagged(t)
  const calls = [
    ['data/a.json', '{}', 'fetch takes a web address, not "data/a.json"'],
    [server.url, "{ method: 'POST' }", 'fetch has no option "method"'],
    [server.url, "{ maxAge: 'soon' }", 'maxAge must be a length of time, not "soon"'],
    [
      server.url.replace('//', '//me:pw@'),
      '{}',
      `the address of ${new URL(server.url).host} holds a name or a password`,
    ],
  ]
  for (const [url, options, message] of calls)
    assert.deepEqual(said((await siteWith(url, options).build()).errors), [
      `rules/stars.ts:2: ${message}`,
    ])
  assert.equal(server.requests.length, 0)
})
