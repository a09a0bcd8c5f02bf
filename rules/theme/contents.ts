/** A box with fewer entries would say no more than the page does at a glance. */
const FEWEST_ENTRIES = 2

/** The list for the contents box, from `page.toc`. It is '' if the page needs none. */
export function contentsOf(toc: string): string {
  const outer = listIn(toc)
  const list = hasOneRoot(outer) ? listIn(outer.slice('<ul>'.length, -'</ul>'.length)) : outer
  return list.split('<li>').length > FEWEST_ENTRIES ? list : ''
}

function listIn(html: string): string {
  return /<ul>.*<\/ul>/s.exec(html)?.[0] ?? ''
}

/** One heading that holds all the others is the page's title, in effect. */
function hasOneRoot(list: string): boolean {
  let [depth, roots] = [0, 0]
  for (const [tag] of list.matchAll(/<\/?li>/g)) {
    if (tag === '</li>') depth--
    else if (depth++ === 0) roots++
  }
  return roots === 1
}
