// Compiles {{#if}} and {{#unless}} to a plain condition. As helpers they make seven objects each
// time, and a layout has dozens of them. `render/quick-runtime.ts` has the other half.
import Handlebars from 'handlebars'

/** What this needs of Handlebars' code generator, which is made to be extended. */
interface Generator {
  compiler: unknown
  push(code: unknown[]): void
  popStack(): unknown
  contextName(depth: number): string
  invokeKnownHelper(parameters: number, name: string): void
  inlineStack: { value?: string }[]
}

export const withInlineConditions: typeof Handlebars = Handlebars.create()

const environment = withInlineConditions as unknown as { JavaScriptCompiler: new () => Generator }

class InlineGenerator extends environment.JavaScriptCompiler {
  override invokeKnownHelper(parameters: number, name: string): void {
    const isPlain = parameters === 1 && this.inlineStack.at(-1)?.value === '{}'
    if (!isPlain || (name !== 'if' && name !== 'unless')) {
      super.invokeKnownHelper(parameters, name)
      return
    }
    this.popStack()
    const [otherwise, block] = [1, 2].map(() => this.popStack() || 'container.noop')
    const condition = this.popStack()
    const [yes, no] = name === 'if' ? [block, otherwise] : [otherwise, block]
    const self = this.contextName(0)
    const context = `(${self} != null ? ${self} : container.nullContext)`
    this.push([
      '(container.isTrue(',
      condition,
      `, ${context}) ? `,
      yes,
      ' : ',
      no,
      `)(${context})`,
    ])
  }
}

// The blocks inside a template are compiled by this.
InlineGenerator.prototype.compiler = InlineGenerator
environment.JavaScriptCompiler = InlineGenerator
