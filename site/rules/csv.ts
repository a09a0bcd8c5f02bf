import { defineRule } from 'sitegraph'

/** Any program will do. It runs again only when it, its arguments or its inputs change. */
export default defineRule({
  name: 'csv',
  async build(ctx) {
    const { stdout } = await ctx.exec('node', ['scripts/to-csv.mjs'], {
      inputs: 'scripts/to-csv.mjs',
      stdin: JSON.stringify(ctx.data.planets),
    })
    ctx.emit('planets.csv', stdout)
  },
})
