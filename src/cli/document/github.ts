// What GitHub adds to Markdown. Each rule runs before the marks are made, so it sees whole words.
import Slugger from 'github-slugger'
import MarkdownIt, { type MarkdownIt as Parser, type StateCore, type Token } from 'markdown-it'
import alerts from 'markdown-it-github-alerts'
import taskLists from 'markdown-it-task-lists'

const ALERT_MARKER = /^\[!(note|tip|important|warning|caution)\][ \t]*(\n|$)/i

export function github(md: Parser): void {
  // The libraries get one alert or task at a time. Given a page, the first pairs the tags of nested
  // quotes wrongly and writes a title unescaped, and the second is quadratic in a list's length.
  const alertParser = parserWithOnly(alerts, 'github-alerts')
  const taskParser = parserWithOnly(taskLists, 'github-task-lists')

  md.core.ruler.after('block', 'alerts', (state) => findAlerts(state, alertParser))
  md.core.ruler.after('inline', 'task_lists', (state) => findTasks(state, taskParser))
  md.core.ruler.push('heading_ids', addHeadingIds)
  md.renderer.rules.alert_open = alertParser.renderer.rules.alert_open
}

export function plainText(tokens: Token[]): string {
  const textOf = ({ type, content }: Token): string => {
    if (type.endsWith('break')) return '\n'
    return type === 'html_inline' ? '' : content
  }
  return tokens.map(textOf).join('')
}

function addHeadingIds({ tokens }: StateCore): void {
  const slugger = new Slugger()
  tokens.forEach((token, index) => {
    if (token.type !== 'heading_open') return
    const shown = tokens[index + 1].children?.filter(({ type }) => type !== 'image')
    const id = slugger.slug(plainText(shown ?? []))
    if (id) token.attrSet('id', id)
  })
}

/** As on GitHub, the marker stands alone on the first line of a quote that is inside nothing else. */
function findAlerts({ tokens }: StateCore, parser: Parser): void {
  let start = 0
  tokens.forEach((token, index) => {
    if (token.level > 0) return
    if (token.type === 'blockquote_open') start = index
    if (token.type !== 'blockquote_close') return
    const [open, paragraph, inline, paragraphEnd] = tokens.slice(start, start + 4)
    if (paragraph.type !== 'paragraph_open' || !ALERT_MARKER.test(inline.content)) return

    runOn([open, inline, token], parser)
    paragraph.hidden = paragraphEnd.hidden = !inline.content
    if (inline.map) inline.map = [inline.map[0] + 1, inline.map[1]]
  })
}

function findTasks({ tokens }: StateCore, parser: Parser): void {
  const lists: Token[] = []
  tokens.forEach((token, index) => {
    if (token.type.endsWith('list_open')) lists[token.level] = token
    // `[x]` may be the name of a link.
    if (token.type !== 'list_item_open' || tokens[index + 2]?.children?.[0]?.type !== 'text') return
    runOn([lists[token.level - 1], ...tokens.slice(index, index + 3)], parser)
  })
}

function parserWithOnly(plugin: (md: Parser) => void, rule: string): Parser {
  const parser = new MarkdownIt().use(plugin)
  parser.core.ruler.enableOnly(rule)
  return parser
}

function runOn(tokens: Token[], parser: Parser): void {
  parser.core.process(Object.assign(new parser.core.State('', parser, {}), { tokens }))
}
