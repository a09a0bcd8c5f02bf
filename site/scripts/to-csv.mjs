// Turns a JSON list on standard input into CSV.
import { json } from 'node:stream/consumers'

const rows = await json(process.stdin)
const quoted = (cell) => `"${String(cell).replaceAll('"', '""')}"`
for (const cells of [Object.keys(rows[0]), ...rows.map(Object.values)]) {
  console.log(cells.map(quoted).join(','))
}
