export const formatNumber = (value: number): string =>
  value.toLocaleString('en', { maximumFractionDigits: 3 })

export function formatBytes(bytes: number): string {
  if (bytes < 1024) return `${bytes} B`
  if (bytes < 1024 ** 2) return `${(bytes / 1024).toFixed(1)} KiB`
  return `${(bytes / 1024 ** 2).toFixed(1)} MiB`
}

export const formatClock = (ms: number): string => new Date(ms).toLocaleTimeString('en-GB')

/** The time alone for today, and otherwise the date. */
export function formatMoment(secondsSince1970: number): string {
  const date = new Date(secondsSince1970 * 1000)
  const isToday = date.toDateString() === new Date().toDateString()
  return isToday ? formatClock(date.getTime()) : date.toLocaleDateString('en-CA')
}
