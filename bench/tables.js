const figure = (value) => (value === undefined ? '' : String(Number(value.toPrecision(3))))
const millions = (value) => figure(value / 1e6)
const ratio = ({ median, low, high }) => `${figure(median)} (${figure(low)}–${figure(high)})`

/** A Markdown table with a column for each of `columns`, a function from a row to its cell. */
function table(title, rows, columns) {
  if (!rows.length) return ''
  const cells = rows.map((row) => Object.values(columns).map((cell) => String(cell(row))))
  const head = Object.keys(columns)
  const widths = head.map((name, at) =>
    Math.max(name.length, ...cells.map((row) => row[at].length)),
  )
  const line = (row) => `| ${row.map((cell, at) => cell.padEnd(widths[at])).join(' | ')} |\n`
  const rule = widths.map((width) => '-'.repeat(width))
  return `### ${title}\n\n${[head, rule, ...cells].map(line).join('')}\n`
}

export function formatResults(results) {
  const { machine, comparisons, limits, growth, reader, chat, sites, hook } = results
  const key = { Workload: (row) => row.workload, 'markdown-it': (row) => row.version }
  const each = (format) => (row) =>
    Object.values(row.render)
      .map((own) => format(own, row))
      .join(' / ')
  const overPlain = (size) => each((own, row) => figure(own[size] / row.render.plain[size]))
  const ruleAndRender = (rate, format) => (row) =>
    `${format(row.rule[rate])} / ${format(row.render.bionic[rate])}`

  return [
    `${machine}\n\n`,
    table('Throughput: the rule / the whole render', comparisons, {
      ...key,
      'Million tokens a second': ruleAndRender('tokensPerSecond', millions),
      'Million words a second': ruleAndRender('wordsPerSecond', millions),
      'MB a second': ruleAndRender('megabytesPerSecond', figure),
    }),
    table('Whole render: median (quartiles)', comparisons, {
      ...key,
      kB: (row) => figure(row.bytes / 1000),
      'ms: alone / plugin / text-vide': each((own) => figure(own.milliseconds)),
      'Times faster than text-vide': (row) => ratio(row.timesFasterThanTextVide),
      'Times the time alone': (row) => ratio(row.timesPlainTime),
    }),
    table('Memory and size: alone / plugin / text-vide', comparisons, {
      ...key,
      'Peak memory, MB': each((own) => millions(own.peakMemory)),
      'HTML growth': overPlain('htmlBytes'),
      Gzipped: overPlain('gzipBytes'),
    }),
    table('Opting out, and a long post', limits, {
      'markdown-it': (row) => row.version,
      'Opted-out post, times the time alone': (row) => ratio(row.optedOutTime),
      'Peak memory for a 1 MB post, MB': (row) => millions(row.longPostPeakMemory),
    }),
    table('The cost of ten times the input', growth, {
      Input: (row) => row.input,
      'Time ratio': (row) => figure(row.time),
      'Allocation ratio': (row) => figure(row.memory),
      'ms for the larger': (row) => figure(row.milliseconds),
    }),
    table("A reader's costs, in ms", reader, {
      Engine: (row) => row.engine,
      Page: (row) => row.page,
      State: (row) => row.state,
      Load: (row) => figure(row.load),
      'Times plain': (row) => figure(row.load / row.plainLoad),
      'Worst load': (row) => figure(row.worstLoad),
      'Unrelated change': (row) => figure(row.change),
      Switch: (row) => figure(row.toggle),
      'Change of strength': (row) => figure(row.setting),
      'Step of size': (row) => figure(row.drag),
    }),
    table('A chat that streams', chat, {
      Engine: (row) => row.engine,
      State: (row) => row.state,
      'ms without the package': (row) => figure(row.plain),
      'Times plain': (row) => ratio(row.ratio),
    }),
    table('The pre-commit hook', hook, {
      Posts: (row) => row.posts,
      'First commit, seconds': (row) => figure(row.first.seconds),
      'Its peak memory, MB': (row) => millions(row.first.peak),
      'Editing a post, seconds': (row) => figure(row.seconds),
      'Editing a post, ratio': (row) => ratio(row.edit),
      'Adding a post, ratio': (row) => ratio(row.addition),
      'Deleting a tenth in a fresh clone, over an edit there': (row) => figure(row.deletion),
    }),
    table("A site's build", sites, {
      Host: (row) => row.host,
      Pages: (row) => row.pages,
      'CPU seconds without the plugin': (row) => figure(row.plainSeconds),
      'CPU time, times plain': (row) => ratio(row.time),
      'Clock time, times plain': (row) => ratio(row.clock),
      'Peak MB without the plugin': (row) => millions(row.plainPeak),
      'Peak memory, times plain': (row) => ratio(row.memory),
      'Gzipped output, times plain': (row) => figure(row.gzipped),
      'A page with few marks, gzipped bytes more': (row) => row.shortPageGrowth,
    }),
  ].join('')
}
