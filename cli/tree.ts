export interface Branch {
  text: string
  branches?: Branch[]
}

/** Draws branches below a line that has been printed. */
export function drawTree(branches: Branch[], indent = ''): string {
  return branches
    .map(({ text, branches: inner = [] }, at) => {
      const isLast = at === branches.length - 1
      return `${indent}${isLast ? '└─' : '├─'} ${text}\n${drawTree(inner, indent + (isLast ? '   ' : '│  '))}`
    })
    .join('')
}
