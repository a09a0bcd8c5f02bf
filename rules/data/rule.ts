import { checkDepth } from '../limits.ts'
import type { Ctx } from '../step.ts'
import { parseJson } from '../text/json.ts'
import { requireText } from '../text/read.ts'

export async function run(ctx: Ctx, file: string): Promise<unknown> {
  ctx.origin = file
  const value = await parse(requireText(ctx, file, 'data file'), file)
  checkDepth(value, { file })
  return value
}

async function parse(text: string, file: string): Promise<unknown> {
  const origin = { file, line: 1 }
  if (/\.json$/i.test(file)) return parseJson(text, origin)
  if (/\.toml$/i.test(file)) return (await import('../text/toml.ts')).parseToml(text, origin)
  return (await import('../text/yaml.ts')).parseYaml(text, origin).value
}
