// Which paths a disk refuses, and what to tell the user when it does. These functions look only at
// names and error codes, so they answer the same on every system.

/** The limit in bytes on one name, on the disks of Linux and so of most hosts. */
export const LONGEST_NAME = 255

const DEVICE = /^(con|prn|aux|nul|(com|lpt)[1-9¹²³]|con(in|out)\$)(?= *(\.|$))/i
const FORBIDDEN = /[<>:"|?*]|[^ -\u{10ffff}]/u

export const RENAME_HINT = 'Give it another name or address.'

const REMEDIES: [codes: RegExp, hint: string][] = [
  [/^E(NOSPC|DQUOT)$/, 'Free some space on the disk of the output folder.'],
  [/^E(ACCES|PERM|ROFS)$/, 'Check the permissions of the output folder.'],
  [/^EFBIG$/, 'Build to a disk that takes larger files, or raise "ulimit -f".'],
  [/^E(BUSY|TXTBSY)$/, 'Close the program that has it open.'],
  [/^E[MN]FILE$/, 'Close some programs, or raise "ulimit -n".'],
  [/^E(EXIST|NOTDIR|LOOP)$/, 'A file or a link is where a folder must be. Move it away.'],
  [
    /^ENOENT$/,
    'Its source or its folder is gone, or is a broken link. Check both, and build again.',
  ],
  [/^ENAMETOOLONG$/, `Give it a shorter name or address. A name holds ${LONGEST_NAME} bytes.`],
  [/^E(ILSEQ|INVAL)$/, RENAME_HINT],
]

/** What to do about a system error in a write, where that is known. */
export function remedyFor(code = ''): string | undefined {
  return REMEDIES.find(([codes]) => codes.test(code))?.[1]
}

export interface UnfitName {
  name: string
  /** The path, up to and including that name. */
  path: string
  message: string
}

/** The first name in a path that Windows cannot hold. */
export function unfitForWindows(file: string): UnfitName | undefined {
  const names = file.split('/')
  for (const [at, name] of names.entries()) {
    const reason = whyUnfit(name)
    if (!reason) continue
    const path = names.slice(0, at + 1).join('/')
    return { name, path, message: `${path} cannot be written on Windows, where ${reason}` }
  }
  return undefined
}

function whyUnfit(name: string): string | undefined {
  const [device, sign] = [DEVICE.exec(name)?.[0], FORBIDDEN.exec(name)?.[0]]
  if (device) return `"${device}" is the name of a device`
  if (sign) return `a name cannot hold ${JSON.stringify(sign)}`
  if (name.endsWith('.')) return 'a name cannot end in a dot'
  return name.endsWith(' ') ? 'a name cannot end in a space' : undefined
}
