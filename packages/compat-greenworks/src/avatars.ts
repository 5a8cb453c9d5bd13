// greenworks hands out images at once, by handle. The main package fetches them, so they are kept here.
import type { AvatarSize, Image, Steam } from 'steamworks-napi'
import { callGame, tolerate } from './calls.js'
import { emitter } from './emitter.js'
import { PersonaChange } from './enums.js'
import { getClient, perClient } from './session.js'
import { SteamID } from './steam-id.js'

const NONE = 0
export const LOADING = -1
const SIZES = ['small', 'medium', 'large'] as const

interface Avatar {
  handle: number
  /** The game has asked for it too early, and waits for an event. */
  isAwaited: boolean
}

/** An image's handle is its place in `images`, from 1. */
const cacheOf = perClient(() => ({ avatars: new Map<string, Avatar>(), images: [] as Image[] }))
const keyOf = (steamId: string, size: AvatarSize): string => `${steamId} ${size}`

function announce(steamId: string, size: AvatarSize, handle: number, image: Image | null): void {
  const user = new SteamID(steamId)
  if (size !== 'large') emitter.emit('persona-state-change', user, PersonaChange.Avatar)
  else emitter.emit('avatar-image-loaded', user, handle, image?.width ?? 0, image?.height ?? 0)
}

function load(steam: Steam, steamId: string, size: AvatarSize): Avatar {
  const { avatars, images } = cacheOf(steam)
  const avatar = { handle: LOADING, isAwaited: false }
  avatars.set(keyOf(steamId, size), avatar)
  steam.friends.getAvatar(steamId, { size }).then(
    (image) => {
      avatar.handle = image ? images.push(image) : NONE
      if (avatar.isAwaited) callGame(() => announce(steamId, size, avatar.handle, image))
    },
    (error: unknown) => {
      avatars.delete(keyOf(steamId, size))
      tolerate(error)
    },
  )
  return avatar
}

/** Returns the avatar's handle, or `LOADING`, in which case an event follows. */
export function requestAvatar(steamId: string, size: AvatarSize): number {
  const steam = getClient()
  const avatar = cacheOf(steam).avatars.get(keyOf(steamId, size)) ?? load(steam, steamId, size)
  avatar.isAwaited = true
  return avatar.handle
}

/** Loads the player's own avatar ahead of time, and forgets any that changes. */
export function watchAvatars(steam: Steam): void {
  const { avatars } = cacheOf(steam)
  for (const size of SIZES) load(steam, steam.user.getSteamId(), size)
  steam.friends.on('changed', ({ steamId, changed }) => {
    if (!changed.avatar) return
    for (const key of SIZES.map((size) => keyOf(steamId, size))) {
      if (avatars.get(key)?.handle !== LOADING) avatars.delete(key)
    }
  })
}

function getImage(handle: number): Image {
  const image = cacheOf(getClient()).images[handle - 1]
  if (!image) throw new TypeError(`${handle} is not the handle of an image.`)
  return image
}

export const avatars = {
  /** Returns 0 if there is none, and also until `persona-state-change` says that it has loaded. */
  getSmallFriendAvatar: (steamId: string): number =>
    Math.max(requestAvatar(steamId, 'small'), NONE),
  /** Returns 0 if there is none, and also until `persona-state-change` says that it has loaded. */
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
