#!/usr/bin/env bash
# Installs the package in an empty folder and uses it there. The argument is what npm should
# install, such as a git URL. The default is a tarball of this checkout. Further arguments go to
# `npm install`.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

package=${1:-}
if [ -z "$package" ]; then
  (cd "$root" && npm pack --silent --pack-destination "$scratch")
  package=$(echo "$scratch"/*.tgz)
fi

mkdir "$scratch/site" && cd "$scratch/site"
npm init -y >/dev/null
npm install --no-audit --no-fund "${@:2}" "$package"

npx --no sitegraph init
npx --no sitegraph build --strict
npx --no sitegraph why index.html
for starter in blog docs blank theme; do
  npx --no sitegraph init "../$starter" --starter "$starter"
  npx --no sitegraph build "../$starter" --strict
done

cat >uses.mts <<'TS'
import { build, defineRule } from 'sitegraph'
import { Engine } from 'sitegraph/engine'

export const rule = defineRule({
  name: 'shout',
  match: '*.shout',
  build(file, ctx) {
    // @ts-expect-error: the types must be real ones, and not `any`
    ctx.emit(file.name, 1)
  },
})
export const written: string[] = (await build()).written
new Engine({ root: '.', cache: '.cache', rules: {} }).close()
TS
"$root/node_modules/.bin/tsc" --noEmit --strict --module nodenext --target es2023 uses.mts rules/*.ts content/*.page.ts
node --input-type=module -e "
  import { build } from 'sitegraph'
  import 'sitegraph/engine'
  const { written, errors } = await build()
  process.exit(written.length + errors.length)"

# The starter's theme and a plugin are packed, and used by a site that has nothing else of theirs.
mkdir -p "$scratch/loud/rules" "$scratch/second/content" && cd "$scratch/second"
echo '{ "name": "loud", "version": "1.0.0", "files": ["rules", "sitegraph.yaml"] }' >../loud/package.json
echo 'options: { properties: { mark: { type: string, default: "!" } } }' >../loud/sitegraph.yaml
cat >../loud/rules/loud.ts <<'TS'
import { defineRule } from 'sitegraph'

export default defineRule({
  name: 'loud',
  transform: (html, _page, ctx) => html.replace('</h1>', `${ctx.options.mark}</h1>`),
})
TS
npm init -y >/dev/null
npm pack --silent ../theme/theme ../loud
npm install --no-audit --no-fund ./*.tgz
rm -r ../theme ../loud
cat >sitegraph.yaml <<'YAML'
theme: { use: sitegraph-theme-mine, accent: crimson }
plugins: [{ loud: { mark: "!!" } }]
YAML
for name in one two; do printf -- '---\ntags: [both]\n---\nText.\n' >"content/$name.md"; done
(cd ../site && npx --no sitegraph build ../second --strict)
for part in 'brand: crimson' 'One!!</h1>' 'Related pages' '<li><a href="/two.html">'; do
  grep -qF "$part" public/one.html || { echo "one.html lacks $part" >&2 && exit 1; }
done
grep -qF .masthead public/assets/theme.css
echo "The installed package works on Node $(node --version)."
