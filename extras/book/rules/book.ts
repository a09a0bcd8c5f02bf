import { defineRule, type ReadContext, type RuleContext } from 'sitegraph'
import { type Book, booksOf } from '../outline.ts'
import { typeset } from '../pdf.ts'
import { figureFolder, writeBook } from '../write.ts'

const sources = defineRule({
  name: 'book',
  each: booksOf,
  async build(book: Book, ctx: RuleContext) {
    const { tex, figures } = await writeBook(ctx, book)
    ctx.emit(`books/${book.key}.tex`, tex)
    for (const { path, source, text } of figures)
      ctx.emit(`books/${figureFolder(book)}/${path}`, text ?? ctx.readBytes(source))
  },
})

/** A rule of its own, so that the LaTeX is there to look at when it does not compile. */
const pdfs = defineRule({
  name: 'book-pdf',
  each: (ctx: ReadContext) => (ctx.options.pdf ? booksOf(ctx) : []),
  async build(book: Book, ctx: RuleContext) {
    ctx.emit(`books/${book.key}.pdf`, await typeset(ctx, book, await writeBook(ctx, book)))
  },
})

export default [sources, pdfs]
