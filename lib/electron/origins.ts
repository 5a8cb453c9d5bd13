import { isAbsolute, relative, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import { SteamError } from '../runtime/error.js'

/** Electron 25 has no `URL.canParse`. */
function toUrl(text: unknown): URL | null {
  try {
    return typeof text === 'string' ? new URL(text) : null
  } catch {
    return null
  }
}

/** Gives null for anything but the URL of a local file. */
function toPath(url: string): string | null {
  try {
    return fileURLToPath(url)
  } catch {
    return null
  }
}

function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path)
  return way.split(sep)[0] !== '..' && !isAbsolute(way)
}

/** All files share one origin, and a dropped file replaces the page. So a file is judged by where it lies. */
export function trustOnly(
  appPath: string,
  origins: unknown,
): (frame: { url: string; origin: string }) => boolean {
  if (!Array.isArray(origins))
    throw SteamError.invalid('options.origins', 'a list of origins', origins)
  const folders = [appPath]
  const sites = new Set<string>()
  for (const [index, origin] of origins.entries()) {
    const url = toUrl(origin)
    const folder = url && toPath(url.href)
    if (folder) {
      folders.push(folder)
    } else if (url?.host && !url.host.includes('*') && url.pathname.length <= 1) {
      sites.add(`${url.protocol}//${url.host}`)
    } else {
      const expected =
        "an origin such as 'http://localhost:5173' or 'app://game', or the file: URL of a folder"
      throw SteamError.invalid(`options.origins[${index}]`, expected, origin)
    }
  }
  return ({ url, origin }) => {
    const path = toPath(url)
    return path === null ? sites.has(origin) : folders.some((folder) => isInside(folder, path))
  }
}
