import sharp from 'sharp'

export function picture(width: number, height: number, background = 'teal') {
  return sharp({ create: { width, height, channels: 4, background } })
}

/** Three frames, with every pixel written in each. */
export async function animation(size: number) {
  const frames = await Promise.all(
    ['red', 'green', 'blue'].map((colour) => picture(size, size, colour).png().toBuffer()),
  )
  return sharp(frames, { join: { animated: true } })
    .gif({ delay: [50, 120, 300], loop: 2 })
    .toBuffer()
}
