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
for starter in blog docs blank; do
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
echo "The installed package works on Node $(node --version)."
