// greenworks hands out images by handle. The main package has no handles, so the images are kept here.
import type { AvatarSize, Image, Steam } from 'steamworks-napi'
import { ask, callGame, tolerate } from './calls.js'
import { emitter } from './emitter.js'
import { PersonaChange } from './enums.js'
import { getClient, perClient } from './session.js'
import { SteamID } from './steam-id.js'

const NONE = 0
export const LOADING = -1
const SIZES = ['small', 'medium', 'large'] as const

/** An image's handle is its place in `images`, from 1. `avatars` has each known avatar's handle. */
const cacheOf = perClient(() => ({ avatars: new Map<string, number>(), images: [] as Image[] }))
const keyOf = (steamId: string, size: AvatarSize): string => `${steamId} ${size}`

function announce(steamId: string, size: AvatarSize, handle: number, image: Image | null): void {
  const user = new SteamID(steamId)
  if (size !== 'large') emitter.emit('persona-state-change', user, PersonaChange.Avatar)
  else emitter.emit('avatar-image-loaded', user, handle, image?.width ?? 0, image?.height ?? 0)
}

function load(steam: Steam, steamId: string, size: AvatarSize): void {
  const { avatars, images } = cacheOf(steam)
  steam.friends.getAvatar(steamId, { size }).then(
    (image) => {
      const handle = image ? images.push(image) : NONE
      avatars.set(keyOf(steamId, size), handle)
      callGame(() => announce(steamId, size, handle, image))
    },
    (error: unknown) => {
      avatars.delete(keyOf(steamId, size))
      tolerate(error)
    },
  )
}

/** Returns the avatar's handle, or `LOADING`, in which case an event follows. */
export function requestAvatar(steamId: string, size: AvatarSize): number {
  return ask(NONE, (steam) => {
    const { avatars, images } = cacheOf(steam)
    const known = avatars.get(keyOf(steamId, size))
    if (known !== undefined) return known
    const image = steam.friends.getAvatarSync(steamId, { size })
    const handle = image ? images.push(image) : LOADING
    avatars.set(keyOf(steamId, size), handle)
    if (!image) load(steam, steamId, size)
    return handle
  })
}

/** Forgets each avatar that changes. */
export function watchAvatars(steam: Steam): void {
  const { avatars } = cacheOf(steam)
  steam.friends.on('changed', ({ steamId, changed }) => {
    if (!changed.avatar) return
    for (const key of SIZES.map((size) => keyOf(steamId, size))) {
      if (avatars.get(key) !== LOADING) avatars.delete(key)
    }
  })
}

function getImage(handle: number): Image {
  const image = cacheOf(getClient()).images[handle - 1]
  if (!image) throw new TypeError(`${handle} is not the handle of an image.`)
  return image
}

export const avatars = {
  /** Returns 0 if there is none. A stranger's is also 0 until `persona-state-change` says that it has loaded. */
  getSmallFriendAvatar: (steamId: string): number =>
    Math.max(requestAvatar(steamId, 'small'), NONE),
  /** Returns 0 if there is none. A stranger's is also 0 until `persona-state-change` says that it has loaded. */
  getMediumFriendAvatar: (steamId: string): number =>
    Math.max(requestAvatar(steamId, 'medium'), NONE),
  /** Returns 0 if there is none, and -1 until `avatar-image-loaded`. */
  getLargeFriendAvatar: (steamId: string): number => requestAvatar(steamId, 'large'),

  getImageSize(handle: number): { width: number; height: number } {
    const { width, height } = getImage(handle)
    return { width, height }
  },

  getImageRGBA: (handle: number): Buffer => Buffer.from(getImage(handle).rgba),
}
