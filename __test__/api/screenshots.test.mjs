import assert from 'node:assert/strict'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { test } from 'node:test'
import { failure, play } from '../support/game.mjs'

const blank = (width, height) => ({ width, height, data: Buffer.alloc(width * height * 3) })

test('RGB and RGBA pixels make the same picture, with its tags', async (t) => {
  const {
    steam: { screenshots },
    sim,
  } = play(t)
  const tags = {
    location: '洞窟',
    steamIds: [sim.addUser('bob')],
    workshopItemIds: ['18446744073709551614'],
  }
  await Promise.all([
    screenshots.write({ width: 2, height: 1, data: Uint8Array.of(1, 2, 3, 4, 5, 6) }, tags),
    screenshots.write({ width: 2, height: 1, data: Uint8ClampedArray.of(1, 2, 3, 99, 4, 5, 6, 0) }),
    screenshots.write(blank(2, 1)),
  ])
  const [rgb, rgba, black] = sim.getScreenshots()
  assert.deepEqual(rgb, { ...tags, path: rgb.path, vrPath: null })
  assert.deepEqual(readFileSync(rgba.path), readFileSync(rgb.path))
  assert.notDeepEqual(readFileSync(black.path), readFileSync(rgb.path))
  await assert.rejects(
    screenshots.write({ ...blank(2, 1), height: 2 }),
    failure('InvalidArgument', /12 bytes.*16.*6/),
  )
  await assert.rejects(
    screenshots.write(blank(1, 1), { steamIds: Array(33).fill(1) }),
    failure('InvalidArgument'),
  )
  assert.equal(sim.getScreenshots().length, 3)
})

test('files', async (t) => {
  const {
    steam: { screenshots },
    sim,
  } = play(t)
  for (const image of [blank(400, 2), blank(200, 1)]) await screenshots.write(image)
  const [path, thumbnailPath] = sim.getScreenshots().map((shot) => shot.path)
  await screenshots.addFile({ path, thumbnailPath })
  await screenshots.addVrFile({ path: thumbnailPath, vrPath: path, type: 'stereo' })
  const [, , flat, vr] = sim.getScreenshots()
  for (const copy of [flat.path, vr.vrPath])
    assert.deepEqual(readFileSync(copy), readFileSync(path))
  await assert.rejects(
    screenshots.addFile({ path, thumbnailPath: path }),
    failure('InvalidArgument', /200 pixels/),
  )
  await assert.rejects(screenshots.addFile({ path: `${path}.gone` }), failure('NotFound'))
  await assert.rejects(
    screenshots.addFile({ path: 'package.json' }),
    failure('InvalidArgument', /JPEG, PNG or TGA/),
  )
})

test('a trigger goes to the overlay, or to the game once hooked', async (t) => {
  const {
    steam: { screenshots },
    sim,
  } = play(t)
  screenshots.trigger()
  const [{ screenshotId }] = await once(screenshots, 'saved')
  screenshots.tag(screenshotId, { location: 'Cave' })
  assert.throws(() => screenshots.tag(screenshotId + 1, { location: 'Cave' }), failure('Refused'))
  assert.equal(screenshots.isHooked(), false)
  screenshots.setHooked(true)
  screenshots.trigger()
  await once(screenshots, 'requested')
  assert.deepEqual(
    [screenshots.isHooked(), sim.getScreenshots().map((shot) => shot.location)],
    [true, ['Cave']],
  )
})
