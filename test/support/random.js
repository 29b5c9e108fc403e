export const RUNS = {
  seed: Number(process.env.SEED ?? 20260314),
  numRuns: Number(process.env.RUNS ?? 500),
}
