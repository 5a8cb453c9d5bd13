// Plays one random sequence of cloud calls against a plain model of files in program order.
import assert from 'node:assert/strict'
import { setImmediate } from 'node:timers/promises'
import { seeded } from './random.mjs'

const NAMES = ['a', 'A', 'b', 'folder/c']
const MISSING = null

/** Each write has bytes of its own, so that a mixture of two shows. */
export const contentOf = (id) => `${id} `.repeat(id % 5 === 0 ? 20_000 : id % 7)

/**
 * For each file, what it may hold: usually one thing. An aborted write may or may not have been made,
 * so it adds a possibility. A write that Steam fails changes nothing.
 */
class Model {
  files = new Map()

  get(name) {
    return this.files.get(name.toLowerCase()) ?? [MISSING]
  }

  set(name, contents) {
    this.files.set(name.toLowerCase(), contents)
  }
}

function orMissing(error) {
  if (error.code === 'NotFound') return MISSING
  throw error
}

function expectOneOf(possible, found, what) {
  const shown = (content) => content?.slice(0, 12) ?? 'missing'
  assert.ok(
    possible.includes(found),
    `${what} gave ${shown(found)}, not ${possible.map(shown).join(' or ')}`,
  )
}

const STEPS = {
  write({ cloud, model, name, content, unsettled }) {
    unsettled.push(cloud.write(name, content))
    model.set(name, [content])
  },
  writeSync({ cloud, model, name, content }) {
    cloud.writeSync(name, content)
    model.set(name, [content])
  },
  abortedWrite({ cloud, model, name, content, unsettled }) {
    const controller = new AbortController()
    const write = cloud.write(name, content, { signal: controller.signal })
    controller.abort()
    unsettled.push(assert.rejects(write, { code: 'Aborted' }))
    model.set(name, [...model.get(name), content])
  },
  failedWrite({ cloud, sim, name, content, unsettled }) {
    // Catches up, so that the failure meets this write and no other.
    cloud.list()
    sim.failNextCall('refused', { only: 'FileWrite' })
    unsettled.push(assert.rejects(cloud.write(name, `${content}!`)))
    cloud.list()
  },
  read({ cloud, model, name, unsettled }) {
    const possible = model.get(name)
    const read = cloud.read(name).then(String, orMissing)
    unsettled.push(read.then((found) => expectOneOf(possible, found, `read ${name}`)))
  },
  refusedRead(step) {
    step.sim.failNextCall('refused', { only: 'FileReadAsync' })
    STEPS.read(step)
  },
  abortedRead({ cloud, name, unsettled }) {
    const controller = new AbortController()
    unsettled.push(
      assert.rejects(cloud.read(name, { signal: controller.signal }), { code: 'Aborted' }),
    )
    controller.abort()
  },
  readSync({ cloud, model, name }) {
    const found = cloud.exists(name) ? String(cloud.readSync(name)) : MISSING
    expectOneOf(model.get(name), found, `readSync ${name}`)
    model.set(name, [found])
  },
  delete({ cloud, model, name }) {
    const existed = cloud.delete(name)
    assert.ok(
      model.get(name).some((content) => (content !== MISSING) === existed),
      `delete ${name} gave ${existed}`,
    )
    model.set(name, [MISSING])
  },
  list({ cloud, model }) {
    const sizes = new Map(cloud.list().map(({ name, size }) => [name, size]))
    for (const [name, possible] of model.files) {
      assert.ok(
        possible.some((content) => content?.length === sizes.get(name)),
        `list is wrong about ${name}`,
      )
    }
  },
}
const KINDS = [...Object.keys(STEPS), 'write', 'write', 'write', 'read', 'read']

export class Sequence {
  model = new Model()
  unsettled = []
  #lastId = 0

  constructor(seed, { cloud }, sim) {
    Object.assign(this, { random: seeded(seed), cloud, sim })
    sim.setLatency(this.random.pick([0, 1, 5]))
    sim.setBlockingTime(this.random.pick([0, 0, 1, 3]))
  }

  /** Makes calls without returning to the event loop. */
  burst() {
    for (let steps = 1 + this.random.below(8); steps > 0; steps--) {
      const step = { ...this, name: this.random.pick(NAMES), content: contentOf(++this.#lastId) }
      STEPS[this.random.pick(KINDS)](step)
    }
  }

  async play() {
    for (let bursts = this.random.below(5); bursts > 0; bursts--) {
      this.burst()
      await this.random.pick([
        setImmediate,
        () => this.unsettled.at(-1),
        () => Promise.all(this.unsettled),
      ])()
    }
  }

  /** What each file may hold once everything has landed. */
  get expected() {
    return Object.fromEntries(NAMES.map((name) => [name, this.model.get(name)]))
  }
}
