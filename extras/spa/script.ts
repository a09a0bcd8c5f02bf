/** The router that runs in the browser. Until it does, every panel shows. */
export const SCRIPT: string = String.raw`(() => {
  const PANEL = '[data-route-panel]'
  const all = (selector) => [...document.querySelectorAll(selector)]
  const bare = (route) => route.replace(/^#?\/?/, '')
  const nameOf = (panel) => bare(panel.dataset.routePanel || panel.id)
  const routeOf = (link) => bare(link.dataset.route || decoded(link.hash ?? ''))
  const parentOf = (element) => element.parentElement.closest(PANEL)
  const isShown = (panel) => !panel.closest(PANEL + '[hidden]')

  function decoded(hash) {
    try {
      return decodeURIComponent(hash)
    } catch {
      return hash
    }
  }

  /** What the address names: a panel, or any element by its id. */
  function target() {
    const route = bare(decoded(location.hash))
    return all(PANEL).find((panel) => nameOf(panel) === route) ?? document.getElementById(route)
  }

  /** Of the panels that share a parent, one shows: that which holds the target, or the first. */
  function show(wanted) {
    const chosen = new Map()
    for (const panel of all(PANEL)) {
      if (!chosen.has(parentOf(panel)) || panel.contains(wanted)) chosen.set(parentOf(panel), panel)
    }
    for (const panel of all(PANEL)) panel.hidden = chosen.get(parentOf(panel)) !== panel
    const shown = all(PANEL).filter(isShown).map(nameOf)
    for (const link of all('[data-route]')) {
      if (shown.includes(routeOf(link))) link.setAttribute('aria-current', 'page')
      else link.removeAttribute('aria-current')
    }
  }

  /** How far down the window the bars that stick to its top reach, above an element. */
  function headerHeight(element) {
    const { left, right } = element.getBoundingClientRect()
    const heights = all('[data-route-header], header, nav, body > *').map((bar) => {
      const { position, top } = getComputedStyle(bar)
      const box = bar.getBoundingClientRect()
      const sticks = position === 'sticky' || position === 'fixed'
      const isAbove = box.left < right && box.right > left && !bar.contains(element)
      const bottom = parseFloat(top) + box.height
      return sticks && isAbove && bottom < innerHeight / 2 ? bottom : 0
    })
    return Math.max(0, ...heights)
  }

  function reveal(element) {
    element.style.scrollMarginTop = Math.max(0, headerHeight(element) - scrollPadding()) + 'px'
    element.scrollIntoView()
  }

  function scrollPadding() {
    return parseFloat(getComputedStyle(document.documentElement).scrollPaddingTop) || 0
  }

  /** A link to something outside the panels changes none, so each entry remembers its own. */
  function update() {
    const element = target()
    const kept = all(PANEL)[history.state?.routePanel]
    const current = location.hash && all(PANEL).findLast(isShown)
    show(element?.closest(PANEL) ? element : (kept ?? (current || null)))
  }

  /** On Back and on a reload, the browser restores the place by itself. */
  function arrive() {
    const isNew = history.state?.routePanel === undefined
    update()
    const routePanel = all(PANEL).findLastIndex(isShown)
    history.replaceState({ ...history.state, routePanel }, '')
    const element = location.hash && target()
    if (!isNew || !element) return
    reveal(element)
    if (!element.matches(PANEL)) return
    if (!element.hasAttribute('tabindex')) element.tabIndex = -1
    element.focus({ preventScroll: true })
  }

  // A site's own "display" would beat the hidden attribute. On paper, everything shows.
  const sheet = new CSSStyleSheet()
  sheet.replaceSync(
    '@media screen { [data-route-panel][hidden] { display: none !important } }' +
      '@media print { :where([data-route-panel][hidden]) { display: block } }' +
      ':where([data-route-panel]:focus) { outline: none }',
  )
  document.adoptedStyleSheets.push(sheet)

  document.addEventListener('click', (event) => {
    const link = event.target.closest?.('[data-route]')
    const isPlain = !(event.ctrlKey || event.metaKey || event.shiftKey || event.altKey)
    if (!link || !isPlain || event.defaultPrevented) return
    const route = routeOf(link)
    if (!all(PANEL).some((panel) => nameOf(panel) === route)) return
    event.preventDefault()
    if (bare(decoded(location.hash)) === route) reveal(target())
    else location.hash = bare(decoded(link.hash ?? '')) === route ? link.hash : route
  })
  // This comes before the browser scrolls, which it cannot do to something hidden.
  addEventListener('popstate', update)
  addEventListener('hashchange', arrive)
  show(null)
  arrive()
})()
`
