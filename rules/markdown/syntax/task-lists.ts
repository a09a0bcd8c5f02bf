import { gfmTaskListItem } from 'micromark-extension-gfm-task-list-item'
import type { Feature } from '../rendering.ts'

/** The markup is that of the GFM specification, from which micromark's own differs in order. */
export const taskLists: Feature = {
  syntax: gfmTaskListItem(),
  html: {
    enter: {
      taskListCheck(token) {
        const checked = /x/i.test(this.sliceSerialize(token)) ? ' checked=""' : ''
        this.tag(`<input${checked} disabled="" type="checkbox">`)
      },
    },
  },
}
