/**
 * The browser's code for each layer. A painter keeps no state: the picture follows from the size,
 * the time `t` in seconds and a seeded `random`, so a still frame is as full as any other.
 */
export const PAINTERS = `  const { PI, abs, cos, floor, hypot, max, min, sin } = Math
  const TURN = 2 * PI
  const wrap = (value, limit) => ((value % limit) + limit) % limit
  const times = (count, make) => Array.from({ length: count }, (_, at) => make(at))

  function line(pen, ...points) {
    pen.beginPath()
    for (const [x, y] of points) pen.lineTo(x, y)
    pen.stroke()
  }

  function circle(pen, x, y, radius) {
    pen.beginPath()
    pen.arc(x, y, radius, 0, TURN)
  }

  const painters = {
    background({ pen, w, h, ground }) {
      pen.fillStyle = ground
      pen.fillRect(0, 0, w, h)
    },

    grid({ pen, w, h, t, spacing }) {
      const shift = wrap(t * 6, spacing)
      for (let x = shift; x < w; x += spacing) pen.fillRect(x, 0, 1, h)
      for (let y = shift; y < h; y += spacing) pen.fillRect(0, y, w, 1)
    },

    scanlines({ pen, w, h, t, spacing, ink }) {
      const sweep = wrap(t * 50 + h / 3, h + 120) - 60
      for (let y = 0; y < h; y += spacing) {
        ink(0, 0.6 + 0.4 * max(0, 1 - abs(y - sweep) / 60))
        pen.fillRect(0, y, w, 1)
      }
    },

    particles({ pen, w, h, t, count, size, random, ink }) {
      times(count, (at) => {
        const depth = 0.3 + 0.7 * random()
        const x = wrap(random() * w + t * (random() - 0.5) * 16, w)
        const y = wrap(random() * h - t * depth * 14, h)
        ink(at, depth * (0.75 + 0.25 * sin(t + at)))
        circle(pen, x, y, 2.4 * depth * size)
        pen.fill()
      })
    },

    nodes({ pen, w, h, t, count, spacing, size, random, ink }) {
      const drift = (length) => random() * length + 30 * sin(t * 0.4 * random() + TURN * random())
      const points = times(count, () => [drift(w), drift(h)])
      points.forEach(([x, y], at) => {
        for (const other of points.slice(0, at)) {
          const nearness = 1 - hypot(x - other[0], y - other[1]) / spacing
          if (nearness <= 0) continue
          ink(1, nearness)
          line(pen, [x, y], other)
        }
        ink(0)
        circle(pen, x, y, 2.5 * size)
        pen.fill()
      })
    },

    wireframes({ pen, w, h, t, count, size, random, ink }) {
      const signs = times(8, (at) => [1, 2, 4].map((bit) => (at & bit ? 1 : -1)))
      const turns = (points) => points.flatMap(([x, y, z]) => [[x, y, z], [y, z, x], [z, x, y]])
      const icosahedron = turns(signs.slice(0, 4).map(([x, y]) => [x, y * 1.618, 0]))
      const solids = [icosahedron, signs, turns([[1, 0, 0], [-1, 0, 0]])]
      times(count, (at) => {
        const corners = solids[at % solids.length]
        const radius = min(h * 0.3, (w / count) * 0.36) * size
        const [x0, y0] = [(w * (at + 0.5)) / count, h * (0.4 + 0.2 * random())]
        const [yaw, pitch] = [t * 0.3 + random() * TURN, t * 0.2 + random() * TURN]
        const project = ([x, y, z]) => {
          const [across, deep] = [x * cos(yaw) - z * sin(yaw), x * sin(yaw) + z * cos(yaw)]
          const [down, far] = [y * cos(pitch) - deep * sin(pitch), y * sin(pitch) + deep * cos(pitch)]
          const scale = radius / (hypot(x, y, z) + far / 4)
          return [x0 + across * scale, y0 + down * scale]
        }
        // In a regular solid, the edges join the corners that are nearest to each other.
        const apart = (a, b) => hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2])
        const edge = min(...corners.slice(1).map((corner) => apart(corners[0], corner)))
        ink(at)
        corners.forEach((a, index) => {
          for (const b of corners.slice(0, index)) {
            if (apart(a, b) < edge * 1.01) line(pen, project(a), project(b))
          }
        })
      })
    },

    branches({ pen, w, h, t, count, size, random, ink }) {
      const grow = (x, y, angle, length, depth) => {
        const end = [x + length * sin(angle), y - length * cos(angle)]
        pen.lineWidth = 0.4 + depth * 0.35
        line(pen, [x, y], end)
        for (const side of depth > 0 ? [-1, 1] : []) {
          const bend = side * (0.2 + 0.4 * random()) + 0.03 * sin(t + depth)
          grow(...end, angle + bend, length * (0.66 + 0.16 * random()), depth - 1)
        }
      }
      times(count, (at) => {
        ink(at)
        const x = (w * (at + 0.3 + 0.4 * random())) / count
        grow(x, h, 0, h * (0.16 + 0.08 * random()) * size, count > 20 ? 4 : 7)
      })
    },

    mandala({ pen, w, h, t, count, size, random, ink }) {
      const step = (min(w, h) * 0.44 * size) / 6
      pen.translate(w / 2, h / 2)
      times(5, (ring) => {
        const [inner, outer] = [step * (ring + 0.5), step * (ring + 2)]
        const width = ((inner + outer) * (1 + 1.5 * random())) / count
        ink(ring)
        circle(pen, 0, 0, inner)
        times(count, () => {
          pen.rotate(TURN / count)
          for (const side of [-1, 1]) {
            pen.moveTo(inner, 0)
            pen.quadraticCurveTo((inner + outer) / 2, side * width * 1.5, outer, 0)
          }
        })
        pen.stroke()
        pen.rotate(PI / count + t * (ring % 2 ? 0.1 : -0.07))
      })
    },

    streams({ pen, w, h, t, count, size, random, ink }) {
      const cell = 9 * size
      times(count, (at) => {
        const [x, length] = [floor((random() * w) / cell) * cell, 8 + floor(random() * 16)]
        const head = wrap(random() * 9999 + t * (4 + 8 * random()), h / cell + length)
        times(length, (back) => {
          const row = floor(head) - back
          ink(back === 0 ? 1 : 0, 1 - back / length)
          pen.fillRect(x, row * cell, cell / 4, cell * (0.3 + 0.5 * abs(sin(row * 7 + at))))
        })
      })
    },

    // It jumps twice a second, below the rate at which flashes do harm.
    glitch({ pen, w, h, t, count, size, seed, ink }) {
      const random = randomFrom(seed + floor(t * 2) * 7919)
      const scale = pen.canvas.width / w
      times(count, (at) => {
        const [y, height, shift] = [random() * h, (2 + random() * 14) * size, (random() - 0.5) * 60]
        ink(0)
        pen.drawImage(pen.canvas, 0, y * scale, w * scale, height * scale, shift * size, y, w, height)
        ink(at, 0.6)
        pen.fillRect(random() * w * 0.8, y, w * (0.05 + 0.3 * random()), height / 2)
      })
    },

    vignette({ pen, w, h, size, color, ground }) {
      const shade = pen.createRadialGradient(0, 0, 0.45 / size, 0, 0, 1.4 / size)
      shade.addColorStop(0, 'transparent')
      shade.addColorStop(1, color ? ground : 'black')
      pen.fillStyle = shade
      pen.transform(w / 2, 0, 0, h / 2, w / 2, h / 2)
      pen.fillRect(-1, -1, 2, 2)
    },

    foam({ pen, w, h, t, count, size, random, ink }) {
      times(count, (at) => {
        const age = wrap(random() + t * (0.04 + 0.08 * random()), 1)
        const [x, y] = [random() * w, random() * h - age * 30]
        const radius = (8 + 50 * random() ** 3) * size * (0.5 + age / 2)
        circle(pen, x, y, radius)
        ink(at, 0.15 * sin(age * PI))
        pen.fill()
        ink(at, sin(age * PI))
        pen.stroke()
      })
    },

    hyperstring({ pen, w, h, t, count, size, random, ink }) {
      const modes = times(3, (at) => [2 + at * 2 + random(), random() * TURN, 0.2 / (at + 1)])
      times(count, (at) => {
        const twist = (at / count) * PI
        const swing = (along) =>
          modes.reduce((sum, [waves, phase, height], mode) => {
            return sum + height * sin(along * waves * PI + phase + twist + t * (0.5 + mode * 0.3))
          }, 0)
        const point = (along) => [along * w, h * (0.5 + swing(along) * sin(along * PI) * size * 1.3)]
        ink(floor((at * 3) / count))
        line(pen, ...times(121, (step) => point(step / 120)))
      })
    },

    // Marching squares, over a landscape that is a sum of waves.
    topography({ pen, w, h, t, count, spacing, size, random, ink }) {
      const waves = times(6, (at) => {
        const [angle, pitch] = [at + random(), (0.006 + 0.014 * random()) / size]
        return [pitch * cos(angle), pitch * sin(angle), random() * TURN + t * (random() - 0.5) * 0.3]
      })
      const corner = (x, y) => {
        const height = waves.reduce((sum, [a, b, phase]) => sum + sin(a * x + b * y + phase), 0)
        return [x, y, (height / 8 + 0.5) * count]
      }
      const rows = times(floor(h / spacing) + 2, (row) =>
        times(floor(w / spacing) + 2, (column) => corner(column * spacing, row * spacing)),
      )
      const paths = times(count, () => new Path2D())
      rows.slice(1).forEach((below, row) => {
        for (let at = 1; at < below.length; at++) {
          const cell = [rows[row][at - 1], rows[row][at], below[at], below[at - 1]]
          const heights = cell.map((point) => point[2])
          const top = min(count, max(...heights))
          for (let level = max(0, Math.ceil(min(...heights))); level < top; level++) {
            let crossings = 0
            cell.forEach(([x, y, z], side) => {
              const [x2, y2, z2] = cell[(side + 1) % 4]
              if (z > level === z2 > level) return
              const part = (level - z) / (z2 - z)
              paths[level][crossings++ % 2 ? 'lineTo' : 'moveTo'](x + (x2 - x) * part, y + (y2 - y) * part)
            })
          }
        }
      })
      paths.forEach((path, level) => {
        ink(floor((level * 3) / count), level % 4 ? 0.7 : 1)
        pen.lineWidth = level % 4 ? 1 : 1.6
        pen.stroke(path)
      })
    },
  }
`
