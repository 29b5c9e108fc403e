// Renders one pathological input, checks that its text is unchanged, and prints how it ends.
import MarkdownIt from 'markdown-it'
import bionic, { stripBionic } from 'markdown-it-bionic'
import frontMatter from 'markdown-it-bionic/front-matter'
import { PATHOLOGICAL, sourceOf } from '../../fixtures/pathological.js'

const [name, length] = process.argv.slice(2)
const source = sourceOf(PATHOLOGICAL[name], Number(length))
const md = new MarkdownIt({ html: true }).use(frontMatter)
const plain = md.render(source)
const html = md.use(bionic, { segment: PATHOLOGICAL[name].segment }).render(source)
if (stripBionic(html) !== plain) throw new Error('The text has changed')

const shown = html.replaceAll('<strong class="bionic">', '⟦').replaceAll('</strong>', '⟧')
process.stdout.write(shown.replace('</p>\n', '').slice(-100))
