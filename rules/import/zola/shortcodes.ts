import { codeIn } from '../code.ts'
import type { NewSite } from '../new-site.ts'
import type { OldSite } from '../old-site.ts'
import type { Page } from '../page.ts'
import { addStub, callOf, shortcodeName } from '../stubs.ts'

const VALUE = /"[^"]*"|'[^']*'|`[^`]*`|\[[^\]]*\]|[\w.+-]+/.source
const ARGUMENT = new RegExp(`(\\w+)\\s*=\\s*(${VALUE})`, 'g')
const CALL = `(\\w+)\\(((?:\\s*\\w+\\s*=\\s*(?:${VALUE})\\s*,?)*)\\s*\\)`
const TAG = new RegExp(
  `\\{([{%])\\/\\*([\\s\\S]*?)\\*\\/([%}])\\}|\\{([{%])\\s*${CALL}\\s*[%}]\\}|\\{%\\s*end\\s*%\\}`,
  'g',
)

/** Writes Zola's calls as sitegraph's, and takes the escapes off those that were only shown. */
export function carryShortcodes(page: Page, old: OldSite, site: NewSite): void {
  const isCode = codeIn(page.body)
  const open: string[] = []
  page.body = page.body.replace(TAG, (whole, left, shown, right, sign, written, args, at) => {
    if (shown !== undefined) return `{${left}${shown}${right}}`
    if (isCode(at)) {
      if (written) site.leave('A shortcode in code is not run, and is shown as it is', page.file)
      return whole
    }
    if (!written) return open[0] ? `{{% /${open.pop()} %}}` : whole
    const name = shortcodeName(written)
    const file = ['html', 'md']
      .map((one) => `templates/shortcodes/${written}.${one}`)
      .find((one) => old.has(one))
    const pairs = [...String(args).matchAll(ARGUMENT)].map(
      ([, key = '', value = '']): [string, unknown] => [
        key,
        /^(true|false)$/.test(value) ? value === 'true' : value.replace(/^["'`]([\s\S]*).$/, '$1'),
      ],
    )
    if (file) old.use(file)
    if (name !== 'youtube')
      addStub(site, name, { what: `the shortcode "${written}"`, file }, page.file)
    if (sign === '%') open.push(name)
    return callOf(name, pairs, sign === '%' ? '%' : '/>')
  })
}
