/**
 * Objects that hold `{ map: 'moon' }`, by label. Pages run this too, so it uses nothing from outside.
 * `readable` ones have it as a property. `closed` ones keep it where no property shows it.
 */
export function holders() {
  class Field {
    map = 'moon'
  }
  class Getter {
    #map = 'moon'
    get map() {
      return this.#map
    }
  }
  class Secret {
    #map = 'moon'
    getMap() {
      return this.#map
    }
  }
  const entries = [['map', 'moon']]
  return {
    readable: {
      'an instance with a field': new Field(),
      'an instance with a getter': new Getter(),
      'an object that inherits': Object.create({ map: 'moon' }),
      'an object without a prototype': Object.assign(Object.create(null), { map: 'moon' }),
      'a proxy': new Proxy({ map: 'moon' }, {}),
    },
    closed: {
      'a Map': new Map(entries),
      'a proxy of a Map': new Proxy(new Map(entries), {}),
      'a Set': new Set(['moon']),
      'a WeakMap': new WeakMap(),
      'an iterator': entries.values(),
      'a proxy of an array': new Proxy(entries, {}),
      URLSearchParams: new URLSearchParams(entries),
      'a Promise': Promise.resolve({ map: 'moon' }),
      'an instance with a private field': new Secret(),
    },
  }
}
