// Runs each job at a usual size and at ten times that, and sees how long the JavaScript thread is held at once.
const assert = require('node:assert/strict')
const { join } = require('node:path')
const { Readable } = require('node:stream')
const { pipeline } = require('node:stream/promises')

const steam = require(join(process.cwd(), 'node_modules', 'steamworks-napi')).init({ appId: 480 })
const MIB = 2 ** 20
const count = (length) => Array.from({ length }, (_, index) => index + 1)
const lengthOf = async (result) => (await result).length

// Each gives a function that does the job and gives its size.
const jobs = {
  'pending calls': [
    1000,
    (size) => () => lengthOf(Promise.all(count(size).map(() => steam.stats.getPlayerCount()))),
  ],
  'events in a burst': [
    10_000,
    (size) => () =>
      new Promise((resolve) => {
        let seen = 0
        steam.removeAllListeners().on('disconnected', () => ++seen === size && resolve(seen))
        void steam.cloud.write('burst', 'x')
      }),
  ],
  'leaderboard entries': [
    5000,
    () => () => lengthOf(steam.leaderboards.getEntries('board', { range: 'all' })),
  ],
  friends: [250, () => () => lengthOf(steam.friends.list())],
  'workshop items': [
    1000,
    (size, ids = count(size)) =>
      () =>
        lengthOf(steam.workshop.getItems(ids)),
  ],
  'servers listed': [5000, () => () => lengthOf(steam.servers.list())],
  'servers through for await': [
    5000,
    () => async () => {
      const found = []
      for await (const server of steam.servers.iterate()) found.push(server)
      return found.length
    },
  ],
  'bytes written': [
    10 * MIB,
    (size, data = Buffer.alloc(size, 1)) =>
      () =>
        steam.cloud.write('save', data).then(() => size),
  ],
  'bytes read': [10 * MIB, () => () => lengthOf(steam.cloud.read('save'))],
}

/** The time that it takes, and the longest turn of the event loop meanwhile. */
async function watch(work, size) {
  let [longest, last, isRunning] = [0, performance.now(), true]
  const started = last
  const turn = () => {
    longest = Math.max(longest, performance.now() - last)
    last = performance.now()
    if (isRunning) setImmediate(turn)
  }
  setImmediate(turn)
  assert.equal(await work(), size)
  isRunning = false
  turn()
  return { total: last - started, longest }
}

async function addedMemory(work) {
  const before = process.memoryUsage.rss()
  let peak = before
  const timer = setInterval(() => (peak = Math.max(peak, process.memoryUsage.rss())), 1)
  await work()
  clearInterval(timer)
  return (peak - before) / 1e6
}

async function measure() {
  steam.ref().cloud.writeSync('size', `${200 * MIB}`)
  const chunk = Buffer.alloc(MIB, 1)
  const streams = {
    written: await addedMemory(() =>
      pipeline(Readable.from(count(200).map(() => chunk)), steam.cloud.createWriteStream('big')),
    ),
    read: await addedMemory(() => steam.cloud.createReadStream('big').forEach(() => {})),
  }
  const rows = []
  for (const [name, [usual, prepare]] of Object.entries(jobs)) {
    for (const size of [usual, usual * 10]) {
      steam.cloud.writeSync('size', `${size}`)
      const [work, runs] = [prepare(size), []]
      while (runs.length < (size === usual ? 21 : 7)) runs.push(await watch(work, size))
      rows.push({ name, size, runs })
    }
  }
  steam.shutdown()
  return { streams, rows }
}

measure().then((results) => console.log(JSON.stringify(results)))
