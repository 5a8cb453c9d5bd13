// Prints the benchmarks' tables, as Markdown.

export const quantile = (samples, share) =>
  samples.toSorted((a, b) => a - b)[Math.floor((samples.length - 1) * share + 0.5)]
export const median = (samples) => quantile(samples, 0.5)
export const show = (number) => Number(number.toPrecision(number < 10 ? 2 : 3))

/** The median, and the p99 in brackets. */
export const showSpread = (samples) => `${show(median(samples))} (${show(quantile(samples, 0.99))})`

export const printRow = (cells) => console.log(`| ${cells.join(' | ')} |`)

export function printHead(cells) {
  console.log()
  printRow(cells)
  printRow(cells.map(() => '---'))
}
