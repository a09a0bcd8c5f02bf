import { codeOf } from '../constructs.ts'
import type { SyntaxFeature } from '../rendering.ts'
import { gfmConstruct } from './gfm.ts'

/** The markup is that of the GFM specification, from which micromark's own differs in order. */
export const taskLists: SyntaxFeature = {
  syntax: { text: { [codeOf('[')]: gfmConstruct('tasklistCheck') } },
  html: {
    enter: {
      taskListCheck(token) {
        const checked = /x/i.test(this.sliceSerialize(token)) ? ' checked=""' : ''
        this.tag(`<input${checked} disabled="" type="checkbox">`)
      },
    },
  },
}
