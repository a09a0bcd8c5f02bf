import assert from 'node:assert/strict'
import { test } from 'node:test'
import fc from 'fast-check'
import { parseTable } from '../../../rules/text/table.ts'
import { propertyOptions } from '../../support/property.ts'
import { BARE, builtSite, printed } from '../../support/site.ts'

const ROWS = [
  { name: 'Zoë, Jr.', n: '007' },
  { name: 'Bo', n: '' },
]

test('a table is read however a spreadsheet saved it', async () => {
  const saved = {
    'a.csv': 'name,n\n"Zoë, Jr.",007\nBo\n',
    'b.csv': '\ufeffname;n;;\r\nZoë, Jr.;007;;\r\n;;;\r\n\r\nBo;;;\r\n',
    'c.csv': 'sep=|\nname|n\nZoë, Jr.|007\nBo|',
    'd.CSV': '\n,,\n"name", "n"\n "Zoë, Jr." , 007 \nBo, ',
    'e.tsv': 'name\tn\rZoë, Jr.\t007\rBo\t\r',
    'f.csv': Buffer.from('\ufeffname\tn\r\nZoë, Jr.\t007\r\nBo\t\r\n', 'utf16le'),
  }
  for (const [name, content] of Object.entries(saved))
    assert.deepEqual(
      JSON.parse(await printed(`{{json data.${name[0]}}}`, '', { [`data/${name}`]: content })),
      ROWS,
      name,
    )
})

test('cells stay text', () => {
  const rowsOf = (text: string) => parseTable(text, 'a.csv').rows
  assert.deepEqual(rowsOf('a,b\n5" disk," x, ""y""\n z"\n=1+1,true'), [
    { a: '5" disk', b: ' x, "y"\n z' },
    { a: '=1+1', b: 'true' },
  ])
  assert.deepEqual(rowsOf('price\n3,5'), [{ price: '3,5' }])
  assert.deepEqual(Object.entries(rowsOf('__proto__\nx')[0]), [['__proto__', 'x']])
  assert.deepEqual(rowsOf(' \n'), [])
})

test('any table that a spreadsheet writes comes back cell for cell', () => {
  const cell = fc.string({ unit: fc.constantFrom(...'a1 ",;\t\n€ë😀'), maxLength: 4 })
  const rows = fc.array(fc.record({ a: cell, b: cell, c: cell }, { noNullPrototype: true }))
  const property = fc.property(rows, fc.constantFrom(',', ';', '\t'), (table, separator) => {
    const written = (text: string) =>
      /^\s|\s$|["\n]/.test(text) || text.includes(separator)
        ? `"${text.replaceAll('"', '""')}"`
        : text
    const lines = [['a', 'b', 'c'], ...table.map(Object.values)].map((row) =>
      row.map(written).join(separator),
    )
    assert.deepEqual(
      parseTable(lines.join('\n'), 'a.csv').rows,
      table.filter((row) => Object.values(row).join('').trim()),
    )
  })
  fc.assert(property, propertyOptions(300))
})

test('a table that could be misread is an error at its line', () => {
  const cases = [
    ['a,b\n1,2\n3,"open\n4,5', 3, /quote in this row is not closed/],
    ['a,b\n1,"open\n2,"shut"\n3,4', 2, /quote in this row is not closed/],
    ['a,b\n"x\ny",2\n\n1,2,3', 5, /"3" is in column 3, which has no name/],
    ['\na,b,a\n1,2,3', 2, /two columns are named "a"/],
  ] as const
  for (const [text, line, message] of cases)
    assert.throws(
      () => parseTable(text, 'a.csv'),
      (error) => error.place.line === line && message.test(error.message),
      text,
    )
})

test('an edit of one cell renders only the pages that show it', async () => {
  const site = await builtSite({
    ...BARE,
    'data/t.csv': 'a,b\n1,2',
    'content/a.hbs': '{{data.t.[0].a}}',
    'content/b.hbs': '{{data.t.[0].b}}',
  })
  site.write('data/t.csv', 'a;b\n1;<b>')
  const { ran, written } = await site.rebuild()
  assert.deepEqual([ran, written, site.output('b.html')], [{ page: 1 }, ['b.html'], '&lt;b&gt;'])
})

test('a site’s other data beats a table, and a table that nothing reads is not judged', async () => {
  const site = await builtSite({
    ...BARE,
    'data/x.csv': 'a\ntable',
    'data/x.yaml': 'yaml',
    'data/raw.csv': 'a,a\n"',
    'data/words/en.csv': '"',
    'content/a.hbs': '{{data.x}} {{t "next"}}',
  })
  assert.deepEqual([site.output('a.html'), site.report.warnings], ['yaml Next', []])
})
