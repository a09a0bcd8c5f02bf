import { html, type NewPage, type RuleContext } from 'sitegraph'

interface Planet {
  name: string
  distance: number
  year: number
  colour: string
  look: string
}

/** A page for each row of data/planets.yaml. Edit one row, and one page is rebuilt. */
export default function planets(ctx: RuleContext): NewPage[] {
  const pages = ctx.data.planets.map(
    ({ name, distance, year, colour, look }: Planet, order: number) => ({
      path: `planets/${name.toLowerCase()}.html`,
      title: name,
      order,
      stylesheets: ['planets.css'],
      scripts: ['age.ts'],
      body: html`
      <p>${look}</p>
      <div class="planet" style="--colour: ${colour}"></div>
      <p>It is ${distance} times as far from the Sun as we are, and its year lasts ${year} days.</p>
      <p data-year="${year}" hidden>
        <label>If you are <input type="number" min="0" value="30"> here,</label>
        you are <output></output> on ${name}.
      </p>`,
    }),
  )
  return [
    { path: 'planets/', title: 'Planets', order: 1, body: html`<p>Five need no telescope.</p>` },
    ...pages,
  ]
}
