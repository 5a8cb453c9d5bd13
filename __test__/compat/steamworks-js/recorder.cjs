// Notes every call that a script makes of a binding, with its outcome.

/** The fields of the binding's classes. The original has them as getters, which a copy would miss. */
const FIELDS = { Lobby: ['id'], FileInfo: ['name', 'size'], Controller: [], Ticket: [], Handle: [] }

function toData(value) {
  if (Array.isArray(value)) return value.map(toData)
  const kind = value?.constructor?.name
  if (!FIELDS[kind]) return value
  return { class: kind, ...Object.fromEntries(FIELDS[kind].map((field) => [field, value[field]])) }
}

class Recorder {
  /** By a label that is the same in each run. */
  outcomes = {}
  called = new Set()
  #step = ''

  step(title) {
    this.#step = title
  }

  note(label, outcome) {
    const key = `${this.#step}: ${label}`
    let numbered = key
    for (let count = 2; numbered in this.outcomes; count++) numbered = `${key} #${count}`
    this.outcomes[numbered] = outcome
  }

  /** A failure is noted and not passed on, so that the script goes on. */
  watch(object, prefix) {
    const get = (_, key) => {
      const member = object[key]
      if (typeof member !== 'function') return member
      return (...args) => this.#call(`${prefix}${key}`, () => member.apply(object, args))
    }
    return new Proxy({}, { get })
  }

  #call(name, call) {
    this.called.add(name)
    const fail = (how) => (error) => this.note(name, { [how]: error instanceof Error })
    const succeed = (how) => (value) => {
      this.note(name, { [how]: toData(value) })
      return this.#follow(value)
    }
    try {
      const result = call()
      if (result instanceof Promise) return result.then(succeed('resolves'), fail('rejects'))
      return succeed('returns')(result)
    } catch (error) {
      return fail('throws')(error)
    }
  }

  #follow(value) {
    if (Array.isArray(value)) return value.map((item) => this.#follow(item))
    const kind = value?.constructor?.name
    return FIELDS[kind] ? this.watch(value, `${kind}.`) : value
  }
}

module.exports = { Recorder }
