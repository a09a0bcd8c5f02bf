import { PAINTERS } from './painters.ts'

/** What runs in the browser: it sizes each scene, and draws it while it can be seen. */
export const SCRIPT: string = `(() => {
${PAINTERS}
  const stillness = matchMedia('(prefers-reduced-motion: reduce)')

  function randomFrom(seed) {
    let state = Math.imul(seed, 0x9e3779b1)
    return () => {
      state = (state + 0x6d2b79f5) | 0
      let mixed = Math.imul(state ^ (state >>> 15), state | 1)
      mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61)
      return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32
    }
  }

  function start(canvas) {
    const { fps, palette, layers } = JSON.parse(canvas.dataset.scene)
    const pen = canvas.getContext('2d')
    let [time, drawnAt, request, isInView, colours] = [0, 0, 0, false, []]

    /** The page works it out, so that var(--x) and currentColor can be used. */
    function computed(colour) {
      canvas.style.color = colour
      const { color } = getComputedStyle(canvas)
      canvas.style.color = ''
      return color
    }

    function fit() {
      const scale = Math.min(devicePixelRatio, 2)
      canvas.width = Math.round(canvas.clientWidth * scale)
      canvas.height = Math.round(canvas.clientHeight * scale)
      pen.scale(scale, scale)
      const [ground, ...inks] = palette.map(computed)
      colours = layers.map(({ color }) =>
        color ? { ground: computed(color), inks: [computed(color)] } : { ground, inks },
      )
      draw()
    }

    function draw() {
      const [w, h] = [canvas.clientWidth, canvas.clientHeight]
      if (w === 0 || h === 0) return
      pen.clearRect(0, 0, w, h)
      layers.forEach((layer, at) => {
        const { ground, inks } = colours[at]
        const ink = (index, strength = 1) => {
          pen.strokeStyle = pen.fillStyle = inks[index % inks.length]
          pen.globalAlpha = layer.opacity * strength
        }
        const [t, random] = [time * (layer.speed ?? 0), randomFrom(layer.seed)]
        pen.save()
        ink(0)
        painters[layer.type]({ ...layer, pen, w, h, t, random, ink, ground })
        pen.restore()
      })
    }

    function tick(now) {
      request = requestAnimationFrame(tick)
      drawnAt ||= now
      // A little slack, or 30 frames a second would miss every other turn of a 60 Hz screen.
      if (now - drawnAt < 1000 / fps - 4) return
      time += Math.min(now - drawnAt, 100 + 1000 / fps) / 1000
      drawnAt = now
      draw()
    }

    function pace() {
      cancelAnimationFrame(request)
      drawnAt = 0
      if (fps > 0 && isInView && !stillness.matches) request = requestAnimationFrame(tick)
    }

    new ResizeObserver(fit).observe(canvas)
    new IntersectionObserver((entries) => {
      isInView = entries.at(-1).isIntersecting
      pace()
    }).observe(canvas)
    stillness.addEventListener('change', pace)
    // A change of theme changes what the colours stand for.
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', fit)
    new MutationObserver(fit).observe(document.documentElement, { attributes: true })
    fit()
  }

  // Each scene brings this script, so it may run more than once.
  for (const canvas of document.querySelectorAll('canvas[data-scene]:not([data-started])')) {
    canvas.dataset.started = ''
    start(canvas)
  }
})()
`
