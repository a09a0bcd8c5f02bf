import { isTable } from '../file-types.ts'
import type { Ctx } from '../graph/context.ts'
import { requireText } from '../graph/read-text.ts'
import { parseJson } from '../text/json.ts'
import { checkDepth } from '../text/limits.ts'

/** The value in one JSON, TOML, YAML, CSV or TSV file. */
export async function run(ctx: Ctx, file: string): Promise<unknown> {
  ctx.origin = file
  const value = await parse(requireText(ctx, file, 'data file'), file)
  checkDepth(value, { file })
  return value
}

async function parse(text: string, file: string): Promise<unknown> {
  const origin = { file, line: 1 }
  if (/\.json$/i.test(file)) return parseJson(text, origin)
  if (isTable(file)) return (await import('../text/table.ts')).parseTable(text, file).rows
  if (/\.toml$/i.test(file)) return (await import('../text/toml.ts')).parseToml(text, origin)
  return (await import('../text/yaml.ts')).parseYaml(text, origin).value
}
