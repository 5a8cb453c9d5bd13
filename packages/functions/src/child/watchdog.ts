// A thread of each runner. It still runs while the game's code is in an endless loop.
import { writeSync } from 'node:fs'
import { workerData } from 'node:worker_threads'

const CHECK_MS = 50
/** Node itself, and the young part of its heap. */
const OVERHEAD_MB = 128

const { memoryMb, hostPid } = workerData as { memoryMb: number; hostPid: number }

setInterval(() => {
  // V8's limit on the heap does not count Buffers.
  const isTooLarge = process.memoryUsage.rss() > (memoryMb + OVERHEAD_MB) * 2 ** 20
  try {
    if (isTooLarge) writeSync(2, `The functions use more than ${memoryMb} MB of memory.\n`)
  } finally {
    if (isTooLarge || process.ppid !== hostPid) process.kill(process.pid, 'SIGKILL')
  }
}, CHECK_MS)
