// greenworks publishes a file from the cloud. Steam's current API takes a folder, so the file is put in one.
import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import type { WorkshopItemChanges } from 'steamworks-napi'
import { type Failure, type Success, callGame, report } from '../calls.js'
import { cloudNameOf, uploadFiles } from '../cloud.js'
import { getClient } from '../session.js'
import { withOptions } from './options.js'

export interface PublishOptions {
  /** The app that a new item is for. Default: this one. */
  app_id?: number
  /** In an update, `['']` removes all tags, and `[]` keeps them. */
  tags?: readonly string[]
}

/** `''` leaves a field out. */
interface Fields {
  file: string
  image: string
  title: string
  description: string
}

type Progress = (message: string) => void
type FieldArguments = [file: string, image: string, title: string, description: string]
type PublishArguments = [...FieldArguments, success?: Success<[itemId: string]>, failure?: Failure]
type UpdateArguments = [itemId: string, ...FieldArguments, success?: Success, failure?: Failure]

const NEW_ITEM = { visibility: 'public' } as const

/** Copies a cloud file into a new folder, and returns the copy's path. */
async function stage(path: string, folder: string): Promise<string> {
  const name = cloudNameOf(path)
  const data = await getClient().cloud.read(name)
  await mkdir(folder)
  await writeFile(join(folder, name), data)
  return join(folder, name)
}

async function publish(
  { file, image, title, description }: Fields,
  changes: WorkshopItemChanges,
): Promise<string> {
  const scratch = await mkdtemp(join(tmpdir(), 'greenworks-item-'))
  try {
    const { itemId } = await getClient().workshop.publish({
      ...changes,
      title: title || undefined,
      description: description || undefined,
      contentFolder: file ? dirname(await stage(file, join(scratch, 'content'))) : undefined,
      previewFile: image ? await stage(image, join(scratch, 'preview')) : undefined,
    })
    return itemId
  } finally {
    await rm(scratch, { recursive: true, force: true })
  }
}

/** The messages are those of greenworks, since games show or compare them. */
async function uploadAndShare({ file, image }: Fields, progress?: Progress): Promise<void> {
  const paths = [file, image].filter(Boolean)
  await uploadFiles(paths)
  callGame(() => progress?.('Completed on saving files on Steam Cloud.'))
  for (const path of paths) await getClient().cloud.share(cloudNameOf(path))
  callGame(() => progress?.('Completed on sharing files.'))
}

/** Without an id, the main package would make a new item. */
function checkItemId(itemId: string): string {
  if (!itemId) throw new TypeError('Bad arguments: the id of the item to update is missing.')
  return itemId
}

const toTags = ({ tags }: PublishOptions): string[] | undefined =>
  tags?.length ? tags.filter(Boolean) : undefined

export const workshopPublishing = {
  /** Makes a public item of a file and an image that are in the cloud. */
  publishWorkshopFile: withOptions((options: PublishOptions, ...given: PublishArguments) => {
    const [file, image, title, description, success, failure] = given
    report(success, failure, async () => {
      const changes = { ...NEW_ITEM, consumerAppId: options.app_id, tags: toTags(options) }
      return [await publish({ file, image, title, description }, changes)]
    })
  }),

  /** Changes an item. A field that is `''` stays as it is. */
  updatePublishedWorkshopFile: withOptions((options: PublishOptions, ...given: UpdateArguments) => {
    const [itemId, file, image, title, description, success, failure] = given
    report(success, failure, async () => {
      await publish(
        { file, image, title, description },
        { itemId: checkItemId(itemId), tags: toTags(options) },
      )
    })
  }),

  /** Copies a local file and image to the cloud, and makes a public item of them. */
  ugcPublish(
    file: string,
    title: string,
    description: string,
    image: string,
    success?: Success<[itemId: string]>,
    failure?: Failure,
    progress?: Progress,
  ): void {
    const fields = { file, image, title, description }
    report(success, failure, async () => {
      await uploadAndShare(fields, progress)
      return [await publish(fields, NEW_ITEM)]
    })
  },

  /** Like `ugcPublish`, for an item that exists. A field that is `''` stays as it is. */
  ugcPublishUpdate(
    itemId: string,
    file: string,
    title: string,
    description: string,
    image: string,
    success?: Success,
    failure?: Failure,
    progress?: Progress,
  ): void {
    const fields = { file, image, title, description }
    report(success, failure, async () => {
      const changes = { itemId: checkItemId(itemId) }
      await uploadAndShare(fields, progress)
      await publish(fields, changes)
    })
  },
}
