// Parts of the index are scripts, because a page that is opened from a disk may fetch nothing else.

export const FOLDER = new URL('.', document.currentScript.src)

const loading = new Map()
const arrived = new Map()

globalThis.sitegraphSearch = (name, value) => arrived.set(name, value)

/** Resolves to the part's `value`, and its `size` in bytes. */
export function loadPart(name) {
  if (!loading.has(name)) loading.set(name, fetchPart(name))
  return loading.get(name)
}

async function fetchPart(name) {
  const script = Object.assign(document.createElement('script'), {
    src: new URL(`${name}.js`, FOLDER),
    charset: 'utf-8',
  })
  await new Promise((ended) => {
    script.onload = script.onerror = ended
    document.head.append(script)
  })
  script.remove()
  if (!arrived.has(name)) {
    loading.delete(name)
    throw new Error(`${script.src} could not be loaded`)
  }
  const value = arrived.get(name)
  return { value, size: new Blob([JSON.stringify(value)]).size }
}
