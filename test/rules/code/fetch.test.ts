import assert from 'node:assert/strict'
import { test } from 'node:test'
import { Connection } from '../../../cache/connection.ts'
import { hash } from '../../../engine/for-rules.ts'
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

/** A site whose pages each show the reply from one URL, and ask for it with these options. */
function pagesAsking(url: string, pages: Record<string, string>) {
  const files = Object.entries(pages).map(([name, options]) => [
    `content/${name}.page.ts`,
    `export default async (ctx) => ({ body: await (await ctx.fetch('${url}', ${options})).text() })`,
  ])
  const site = new TestSite({ ...BARE, ...Object.fromEntries(files) })
  const shown = () => Object.keys(pages).map((name) => site.output(`${name}.html`))
  return Object.assign(site, { shown })
}

for (const maxAge of ['0', "'1h'"]) {
  test(`pages that allow one URL an age of ${maxAge} and of a day each keep their copy`, async (t) => {
    const server = await tagged(t)
    const site = pagesAsking(server.url, { quick: `{ maxAge: ${maxAge} }`, slow: '{}' })
    await site.build(at(0))
    assert.equal(server.requests.length, 1)
    server.text = 'two'
    const { errors } = await site.build({ ...at(DAY - 1), verify: true })
    assert.deepEqual([errors, site.shown(), server.requests.length], [[], ['two', 'one'], 2])

    // Once its own is too old, the slow page takes the newer copy without asking.
    await site.build({ ...at(DAY), offline: true })
    assert.deepEqual([site.shown(), server.requests.length], [['two', 'two'], 2])
  })
}

test('--verify passes though no two replies are the same', async (t) => {
  const server = await remote(t, (_, response) => response.end(`${server.requests.length}`))
  const site = siteWith(server.url, '{ maxAge: 0 }')
  const { errors } = await site.build({ verify: true })
  assert.deepEqual([errors, site.output('stars.txt'), server.requests.length], [[], '1', 1])
})

test('--verify passes when a rule catches a refusal, and when an outage follows', async (t) => {
  let status = 200
  const server = await remote(t, (_, response) =>
    response.writeHead(status, { 'Retry-After': '3600' }).end('one'),
  )
  const site = siteWith(server.url, "{ maxAge: 0 }).catch(() => new Response('none')")
  await site.build()
  status = 404
  assert.deepEqual((await site.build({ verify: true })).errors, [])
  assert.equal(site.output('stars.txt'), 'none')
  status = 503
  server.requests.length = 0
  assert.deepEqual((await site.build({ verify: true })).errors, [])
  assert.deepEqual([site.output('stars.txt'), server.requests.length], ['one', 1])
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

const WITH_TOKEN = "{ headers: { Authorization: ctx.env('TOKEN') } }"
const job = (number: number, more = {}) => ({
  ...at(number, { TOKEN: `s3cr3t${number}` }),
  ...more,
})

test('a token that differs in each job finds the last copy during an outage', async (t) => {
  let isDown = false
  const server = await remote(t, (_, response) =>
    response.writeHead(isDown ? 503 : 200, { 'Retry-After': '3600', ETag: '"1"' }).end('one'),
  )
  const site = siteWith(server.url, WITH_TOKEN)
  await site.build(job(1))
  isDown = true
  for (const options of [job(2), job(3, { verify: true }), job(3), job(4, { offline: true })]) {
    site.remove('public')
    const report = await site.build(options)
    assert.deepEqual([report.errors, site.output('stars.txt')], [[], 'one'])
    assert.match(report.warnings[0].message, /is used, though it was fetched with other headers$/)
    assert.doesNotMatch(JSON.stringify([report, site.snapshot('.sitegraph')]), /s3cr3t/)
  }

  // That copy is young, yet it is not fresh for this token, and its ETag says nothing.
  isDown = false
  server.requests.length = 0
  assert.deepEqual((await site.build(job(4))).warnings, [])
  assert.deepEqual(
    server.requests.map(({ headers }) => [headers.authorization, headers['if-none-match']]),
    [['s3cr3t4', undefined]],
  )
})

test('a refused token gets no copy', async (t) => {
  const server = await remote(t, ({ headers }, response) =>
    response.writeHead(headers.authorization === 's3cr3t1' ? 200 : 401).end('one'),
  )
  const site = siteWith(server.url, WITH_TOKEN)
  await site.build(job(1))
  assert.deepEqual(said((await site.build(job(2))).errors), [
    `rules/stars.ts:2: ${server.url}/ could not be fetched: the server answered 401`,
  ])
})

test('with a new token, each call finds the copy of the request most like its own', async (t) => {
  const server = await remote(t, ({ headers }, response) =>
    response.end(`${headers.team} ${headers.authorization.at(0)}`),
  )
  const asking = (team, account) =>
    `{ headers: { Team: '${team}', Authorization: '${account}' + ctx.env('TOKEN') } }`
  const site = pagesAsking(server.url, {
    a: asking('red', 'x'),
    b: asking('red', 'y'),
    c: asking('blue', 'x'),
  })
  await site.build(job(1))
  site.rename('content/c.page.ts', 'content/d.page.ts')
  for (const number of [2, 3]) {
    assert.deepEqual((await site.build(job(number, { offline: true }))).errors, [])
    assert.deepEqual(
      ['a', 'b', 'd'].map((name) => site.output(`${name}.html`)),
      ['red x', 'red y', 'blue x'],
    )
  }
})

const UNLIKE = {
  'sends no token': '{}',
  'sends another header in its place': "{ headers: { 'User-Agent': 'me' } }",
  'asks for another language': "{ headers: { Authorization: 'k', 'Accept-Language': 'de' } }",
}

for (const [how, options] of Object.entries(UNLIKE)) {
  test(`a copy that took a token is not given to a call that ${how}`, async (t) => {
    const server = await tagged(t)
    const site = siteWith(server.url, WITH_TOKEN)
    await site.build(job(1))
    site.edit('rules/stars.ts', WITH_TOKEN, options)
    assert.deepEqual(said((await site.build(job(2, { offline: true }))).errors), [
      `rules/stars.ts:2: ${server.url}/ could not be fetched: the build is offline`,
    ])
  })
}

/** Gives a site a cache with one copy, as it was kept before each maxAge had its own. */
async function keepAsBefore(site: TestSite, url: string, headers: string[][]) {
  await site.build(job(0, { offline: true }))
  const headersHash = headers.length > 0 ? hash(JSON.stringify([url, headers])) : ''
  const copy = { url, status: 200, etag: '"one"', body: btoa('kept') }
  const db = new Connection(site.path('.sitegraph/cache.db'))
  db.run(
    'INSERT INTO memos VALUES (?, ?)',
    `fetch:["${url}","${headersHash}"`,
    JSON.stringify({ ...copy, checked: Date.now(), checkedInBuild: 1_700_000_000_000 }),
  )
  db.close()
}

test('a copy in the earlier form is used while it is fresh, and then checked', async (t) => {
  const server = await tagged(t)
  const site = siteWith(server.url)
  await keepAsBefore(site, `${server.url}/`, [])
  assert.deepEqual([(await site.build(at(1))).warnings, server.requests.length], [[], 0])
  await site.build(at(DAY))
  assert.deepEqual([site.output('stars.txt'), server.status], ['kept', 304])
})

test('a copy in the earlier form is fresh for its token, and stands in for another', async (t) => {
  const server = await tagged(t)
  for (const [options, warnings] of [
    [job(0), 0],
    [job(1, { offline: true }), 1],
  ]) {
    const site = siteWith(server.url, WITH_TOKEN)
    await keepAsBefore(site, `${server.url}/`, [['authorization', 's3cr3t0']])
    const report = await site.build(options)
    assert.deepEqual([report.warnings.length, site.output('stars.txt')], [warnings, 'kept'])
  }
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

const IN_AN_HOUR = String(Math.round(Date.now() / 1000) + 3600)
const RATE_LIMITS = {
  'a 403 with Retry-After': [403, { 'Retry-After': '3600' }],
  'a 403 with a date in Retry-After': [403, { 'Retry-After': 'Fri, 01 Jan 2100 00:00:00 GMT' }],
  'a 403 with no requests left': [
    403,
    { 'X-RateLimit-Remaining': '0', 'X-RateLimit-Reset': IN_AN_HOUR },
  ],
  'a 403 with no requests left and no end': [403, { 'RateLimit-Remaining': '0' }],
  'a 429 with no requests left': [
    429,
    { 'X-RateLimit-Remaining': '0', 'X-RateLimit-Reset': IN_AN_HOUR },
  ],
}

for (const [name, limit] of Object.entries(RATE_LIMITS)) {
  test(`after ${name}, the copy is used and the server is left alone`, async (t) => {
    const answers = [[200], limit]
    const server = await remote(t, (_, response) =>
      response.writeHead(...(answers.shift() ?? limit)).end('one'),
    )
    const site = siteWith(server.url, '{ maxAge: 0 }')
    await site.build()
    const { errors, warnings } = await site.build()
    assert.deepEqual([errors, site.output('stars.txt'), server.requests.length], [[], 'one', 2])
    assert.match(warnings[0].message, /the server answered 4\d\d.*, so the copy of 20.* is used$/)
  })
}

const LOCATIONS = {
  'raw UTF-8': [Buffer.from('/café/日本?q=à'), '/caf%C3%A9/%E6%97%A5%E6%9C%AC?q=%C3%A0'],
  'raw Latin-1': [Buffer.from('/café', 'latin1'), '/caf%E9'],
  'partly encoded': [Buffer.from('/caf%C3%A9 ü'), '/caf%C3%A9%20%C3%BC'],
}

for (const [form, [bytes, path]] of Object.entries(LOCATIONS)) {
  test(`a redirect to an address that is ${form} is followed byte for byte`, async (t) => {
    const server = await remote(t, ({ url, socket }, response) =>
      url === '/'
        ? socket.end(
            `HTTP/1.1 302 Found\r\nConnection: close\r\nLocation: ${bytes.toString('latin1')}\r\n\r\n`,
            'latin1',
          )
        : response.end(url),
    )
    const site = siteWith(server.url)
    await site.build()
    assert.equal(site.output('stars.txt'), path)
  })
}

const FAULTS = {
  'the server answered 403': [
    (response) => response.writeHead(403, { 'X-RateLimit-Remaining': '59' }).end(),
    '{}',
    1,
  ],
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
