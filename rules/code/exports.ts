export {
  type CanvasLayer,
  type CanvasOptions,
  canvasScene,
} from '../extras/canvas/scene.ts'
export type { NavItem } from '../menus/object.ts'
export {
  defineRule,
  type EachRule,
  type ExecOptions,
  type ExecResult,
  type FileContext,
  type FileRule,
  type Helper,
  type HelperOptions,
  type Located,
  type Loose,
  type NewPage,
  type Page,
  type PageQuery,
  type ReadContext,
  type RuleContext,
  type RuleFile,
  type SiteRule,
} from './api.ts'
