/** Seeded and brief, unless SEED and RUNS ask for another or a longer search. */
export function propertyOptions(briefRuns: number) {
  return { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? briefRuns) }
}
