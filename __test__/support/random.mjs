const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 150)
const FIRST_SEED = process.env.FUZZ_ROUNDS ? Date.now() % 1e9 : 0

/** A generator whose seed decides everything, so that a failure can be repeated. */
export function seeded(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b9)
  const next = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32
  const below = (limit) => Math.floor(next() * limit)
  return { next, below, pick: (items) => items[below(items.length)] }
}

/** Runs `check` with one generator after another. `npm run fuzz` runs far more rounds, from a new seed. */
export async function forSeeds(check) {
  for (let seed = FIRST_SEED; seed < FIRST_SEED + ROUNDS; seed++) {
    await check(seeded(seed)).catch((cause) => Promise.reject(new Error(`seed ${seed}`, { cause })))
  }
}

/** A few cuts, repeats and insertions of `fragments`. */
export function mutate(text, random, fragments) {
  for (let edits = 1 + random.below(3); edits > 0; edits--) {
    const at = random.below(text.length + 1)
    const end = at + random.pick([0, 1, random.below(20)])
    const inserted = random.pick([
      '',
      text.slice(at, end).repeat(2),
      random.pick(fragments),
      random.pick(fragments),
    ])
    text = text.slice(0, at) + inserted + text.slice(end)
  }
  return text
}
