// What the theme adds where scripts run. Every page can be read and navigated without it.

import { markWhatWasFound } from './found.js'
import { fillFolders, followContents, showCurrentPage, unfoldContents } from './menus.js'
import { addSchemeSwitch } from './scheme.js'

const SEARCH = new URL('search/search.js', document.currentScript.src)
const COPIED_MS = 1500

export function start(options) {
  const byFolder = new Map(options.words)
  const words = byFolder.get(document.documentElement.dataset.folder) ?? byFolder.get('')
  globalThis.sitegraphWords = words
  addSchemeSwitch(words)
  awaitSearch(words)
  markWhatWasFound()
  addCopyButtons(words)
  nameCheckboxes()
  focusWhatScrolls()
  showLinkedTab()
  unfoldContents()
  followContents()
  showCurrentPage()
  fillFolders()
}

/** Nothing of the search is fetched until the reader types. */
function awaitSearch(words) {
  const input = document.querySelector('.sg-search input')
  if (!input) return
  const load = () => {
    input.setCustomValidity('')
    const script = Object.assign(document.createElement('script'), { src: SEARCH })
    script.onload = () => input.removeEventListener('keydown', holdEnter)
    script.onerror = () => {
      input.setCustomValidity(words.searchFailed)
      input.reportValidity()
      input.addEventListener('input', load, { once: true })
    }
    document.head.append(script)
  }
  // A quick reader presses Enter before the search has arrived.
  const holdEnter = ({ key }) => input.toggleAttribute('data-entered', key === 'Enter')
  input.addEventListener('keydown', holdEnter)
  if (input.value) load()
  else input.addEventListener('input', load, { once: true })

  document.addEventListener('keydown', (event) => {
    const { key, target, ctrlKey, metaKey } = event
    const isTyping = target.isContentEditable || target.matches('input, textarea, select')
    if (ctrlKey || metaKey ? key !== 'k' : key !== '/' || isTyping) return
    event.preventDefault()
    input.focus()
    input.select()
  })
}

function addCopyButtons(words) {
  if (!navigator.clipboard) return
  for (const code of document.querySelectorAll('.sg main pre > code')) {
    const button = document.createElement('button')
    Object.assign(button, { type: 'button', textContent: words.copy, ariaLive: 'polite' })
    button.addEventListener('click', async () => {
      const bare = code.cloneNode(true)
      for (const number of bare.querySelectorAll('.linenos, .annotation')) number.remove()
      await navigator.clipboard.writeText(bare.textContent.replace(/\n$/, ''))
      button.textContent = words.copied
      setTimeout(() => button.replaceChildren(words.copy), COPIED_MS)
    })
    const holder = Object.assign(document.createElement('div'), { className: 'sg-copy' })
    holder.append(button)
    code.parentElement.before(holder)
  }
}

/** Markdown gives a task's box no label. */
function nameCheckboxes() {
  for (const box of document.querySelectorAll('li input[type=checkbox][disabled]')) {
    if (box.labels.length === 0) box.ariaLabel ??= box.closest('li').textContent.trim()
  }
}

/** Not every browser lets the keyboard reach wide code and tables by itself. */
function focusWhatScrolls() {
  const observer = new ResizeObserver((entries) => {
    for (const { target } of entries) {
      if (target.scrollWidth > target.clientWidth) target.tabIndex = 0
    }
  })
  for (const block of document.querySelectorAll('pre, table, math[display], .diagram'))
    observer.observe(block)
}

/** A link may lead to a tab, or to something inside one. */
function showLinkedTab() {
  const show = () => {
    const target = document.querySelector(':target')
    if (target?.matches('.tabs > input')) target.checked = true
    for (let tab = target?.closest('.tab'); tab; tab = tab.parentElement.closest('.tab')) {
      tab.previousElementSibling.control.checked = true
      target.scrollIntoView()
    }
  }
  addEventListener('hashchange', show)
  addEventListener('load', show)
}
