// The steps on Steam Input. They work with or without a controller.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { type Context, type Step, expect, isTaken, recordTrace, yesOrNo } from './step.js'

const MANIFEST = `"Action Manifest"
{
  "configurations" {}
  "actions" { "SelfTest" { "title" "#Set" "Button" { "selftest_press" "#Press" } } }
  "localization" { "english" { "Set" "Self-test" "Press" "Press" } }
}
`
/** The first of Valve's origins: a Steam Controller's A button. */
const ORIGIN = 1
/** An answer that takes longer than this is Steam's wait for a controller. */
const SLOW_MS = 500

function scratchManifest({ defer }: Context): string {
  const folder = mkdtempSync(join(tmpdir(), 'steam-selftest-'))
  defer(() => rmSync(folder, { recursive: true, force: true }))
  const path = join(folder, 'actions.vdf')
  writeFileSync(path, MANIFEST)
  return path
}

const withManifest: Step = {
  id: 'input.manifest',
  title: 'Is a manifest taken with a controller, and refused after a wait without one?',
  assumed: 'yes',
  async run(context) {
    const { steam, limit, defer } = context
    const manifest = scratchManifest(context)
    const began = performance.now()
    steam.input.init({ manifest })
    defer(() => steam.input.shutdown())
    while (steam.input.getManifestStatus() === 'pending') await setTimeout(10, null, limit)

    const waitedMs = Math.round(performance.now() - began)
    const status = steam.input.getManifestStatus()
    const controllers = steam.input.poll().length
    const isAsAssumed =
      controllers > 0 ? status === 'accepted' : status === 'refused' && waitedMs > SLOW_MS
    return isAsAssumed ? 'yes' : `${status} after ${waitedMs} ms, with ${controllers} controllers`
  },
}

const withoutManifest: Step[] = [
  {
    id: 'input.poll',
    title: 'Start Steam Input and poll',
    run({ steam: { input }, defer }) {
      input.init({ digital: [] })
      defer(() => input.shutdown())
      return `${input.poll().length} controllers in the first frame`
    },
  },
  {
    id: 'input.unknownHandle',
    title: 'Is the handle of an unknown action 0?',
    assumed: 'yes',
    async run(context) {
      const { steam, limit, defer } = context
      steam.input.init()
      defer(() => steam.input.shutdown())
      const calls = recordTrace(context, 'call')
      // The addon keeps any handle but 0, so only 0 makes it ask again.
      for (const _ of [1, 2])
        await isTaken(() => steam.input.getActionTitle('selftest_unknown'), 'NotFound')
      // Traces arrive before a later answer.
      await steam.stats.getPlayerCount(limit)
      const lookUps = calls.filter((name) => name.endsWith('GetDigitalActionHandle')).length
      return lookUps === 0 ? null : yesOrNo(lookUps > 1)
    },
  },
  {
    id: 'input.glyph',
    title: "Read a button's picture from the path that Steam gives",
    async run({ steam: { input }, limit, defer }) {
      input.init()
      defer(() => input.shutdown())
      const { dataUrl } = await input.getGlyph(ORIGIN, limit)
      expect(dataUrl.startsWith('data:image/png;base64,iVBORw0KGg'), 'the file is not a PNG.')
      return 'a PNG'
    },
  },
]

// Steam remembers a manifest, so that step is the last.
export const INPUT_STEPS: Step[] = [...withoutManifest, withManifest]
