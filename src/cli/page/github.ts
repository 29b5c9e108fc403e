// What GitHub adds to Markdown. Each rule runs before the marks are made, so it sees whole words.
import Slugger from 'github-slugger'
import MarkdownIt, {
  type MarkdownIt as Parser,
  type StateCore,
  type StateInline,
} from 'markdown-it'
import EMOJI from 'markdown-it-emoji/lib/data/full.mjs'
import alerts from 'markdown-it-github-alerts'
import { autolinks } from './autolinks.js'

const ALERT_MARKER = /^\[!(note|tip|important|warning|caution)\][ \t]*(?:\n\s*|$)/i
const TASK_MARKER = /^\[([ xX])\](?= )/
const EMOJI_NAME = /:([\w+-]+):(?![\p{L}\p{N}])/uy

export function github(md: Parser): void {
  md.use(autolinks)
  md.inline.ruler.push('emoji', readEmoji)
  md.core.ruler.after('block', 'alerts', findAlerts)
  md.core.ruler.after('inline', 'task_lists', findTasks)
  md.core.ruler.push('heading_ids', addHeadingIds)
  md.renderer.rules.emoji = (tokens, index) => tokens[index].content
  // The library has the icons, but on a page it pairs the tags of nested quotes wrongly.
  const labels = new MarkdownIt().use(alerts)
  md.renderer.rules.alert_open = (tokens, index) => {
    const html = labels.render(`> [!${tokens[index].info}]`)
    return html.slice(0, html.indexOf('</p>') + '</p>'.length)
  }
}

/** Not within a word, as in `std::thread::spawn`. */
function readEmoji(state: StateInline, silent: boolean): boolean {
  EMOJI_NAME.lastIndex = state.pos
  const [markup, name = ''] = EMOJI_NAME.exec(state.src) ?? []
  if (silent || !markup || !Object.hasOwn(EMOJI, name)) return false
  if (/[\p{L}\p{N}:]/u.test(state.pending.slice(-1))) return false
  Object.assign(state.push('emoji', '', 0), { markup, content: EMOJI[name] })
  state.pos += markup.length
  return true
}

function addHeadingIds({ tokens }: StateCore): void {
  const slugger = new Slugger()
  tokens.forEach((token, index) => {
    if (token.type !== 'heading_open') return
    const shown = tokens[index + 1].children?.filter(({ type }) => !/image|html/.test(type)) ?? []
    const texts = shown.map(({ type, markup, content }) => (type === 'emoji' ? markup : content))
    const id = slugger.slug(texts.join(''))
    if (id) token.attrSet('id', id)
  })
}

/** As on GitHub, the marker stands alone on the first line of a quote that is inside nothing else. */
function findAlerts({ tokens }: StateCore): void {
  let start = 0
  tokens.forEach((token, index) => {
    if (token.level > 0) return
    if (token.type === 'blockquote_open') start = index
    if (token.type !== 'blockquote_close') return
    const [open, paragraph, inline, paragraphEnd] = tokens.slice(start, start + 4)
    const marker = paragraph.type === 'paragraph_open' && ALERT_MARKER.exec(inline.content)
    if (!marker) return

    Object.assign(open, { type: 'alert_open', tag: 'div', info: marker[1] })
    Object.assign(token, { type: 'alert_close', tag: 'div' })
    inline.content = inline.content.slice(marker[0].length)
    paragraph.hidden = !inline.content
    paragraphEnd.hidden = !inline.content
    if (inline.map) inline.map = [inline.map[0] + 1, inline.map[1]]
  })
}

function findTasks({ tokens, Token }: StateCore): void {
  const lists: typeof tokens = []
  tokens.forEach((token, index) => {
    if (token.type.endsWith('list_open')) lists[token.level] = token
    if (token.type !== 'list_item_open' || tokens[index + 1].type !== 'paragraph_open') return
    const { content, children } = tokens[index + 2]
    const [marker, sign] = TASK_MARKER.exec(content) ?? []
    // `[x]` may be the name of a link.
    if (!marker || children?.[0].type !== 'text') return

    children[0].content = children[0].content.slice(marker.length)
    const checked = sign === ' ' ? '' : ' checked=""'
    const box = `<input class="task-list-item-checkbox"${checked} disabled="" type="checkbox">`
    children.unshift(Object.assign(new Token('html_inline', '', 0), { content: box }))
    token.attrSet('class', 'task-list-item')
    lists[token.level - 1].attrSet('class', 'contains-task-list')
  })
}
