// Measures one binding, in a process of its own. Prints the samples of each job as JSON.
const assert = require('node:assert/strict')
const { setTimeout } = require('node:timers/promises')
const { PACKETS, bindings } = require('./peers/bindings.cjs')

const [name, mode] = process.argv.slice(2)

/** Microseconds for each of `share` units of work, over batches of `size` calls. The first third warms up. */
function timeBatches(work, expected, size, share = 1) {
  assert.equal(work(), expected)
  const time = () => {
    const started = performance.now()
    for (let count = 0; count < size; count++) work()
    return ((performance.now() - started) * 1000) / size / share
  }
  return Array.from({ length: 300 }, time).slice(100)
}

async function timeAwaited(work, count) {
  const samples = []
  while (samples.length < count) {
    // Calls come at any moment of a binding's own cycle.
    await setTimeout(Math.random() * 34)
    const started = performance.now()
    await work()
    samples.push(performance.now() - started)
  }
  return samples
}

async function timeWaiting(jobs) {
  await setTimeout(500)
  const usage = process.cpuUsage()
  await setTimeout(4000)
  const { user, system } = process.cpuUsage(usage)
  return {
    idle: [(user + system) / 40_000],
    instant: await timeAwaited(() => jobs.createLobby(4), 60),
    slow: (await timeAwaited(() => jobs.createLobby(50), 25)).map((time) => time - 50),
  }
}

async function measure() {
  const [memory, started] = [process.memoryUsage.rss(), performance.now()]
  const jobs = bindings[name](process.cwd(), mode === 'byPath')
  if (mode === 'byPath') return { startByPath: [performance.now() - started] }
  if (mode === 'waiting') return timeWaiting(jobs)
  return {
    start: [performance.now() - started],
    memory: [(process.memoryUsage.rss() - memory) / 1e6],
    sync: jobs.isUnlocked && timeBatches(jobs.isUnlocked, true, 5000),
    packet: jobs.exchangePackets && timeBatches(jobs.exchangePackets, PACKETS, 2, PACKETS),
    input: timeBatches(jobs.prepareInput(), 0.5, 100),
  }
}

measure().then((samples) =>
  process.stdout.write(`\n${JSON.stringify(samples)}\n`, () => process.exit()),
)
