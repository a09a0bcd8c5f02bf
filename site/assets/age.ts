/// <reference lib="dom" />
const EARTH_YEAR = 365.25

for (const box of document.querySelectorAll<HTMLElement>('[data-year]')) {
  const [input, output] = [box.querySelector('input'), box.querySelector('output')]
  if (!input || !output) continue
  const show = (): void => {
    output.value = ((Number(input.value) * EARTH_YEAR) / Number(box.dataset.year)).toFixed(1)
  }
  input.addEventListener('input', show)
  show()
  box.hidden = false
}
