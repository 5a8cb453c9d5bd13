import { setTimeout } from 'node:timers/promises'

/** For what has no event. */
export async function until(isTrue) {
  while (!(await isTrue())) await setTimeout(5)
}
