import { readFileSync, readdirSync } from 'node:fs'
import { basename } from 'node:path'

const fixture = (name) => new URL(`../fixtures/${name}`, import.meta.url)
// No contender reads front matter.
const read = (file) => readFileSync(file, 'utf8').replace(/^---\n[^]*?\n---\n/, '')
const repeatTo = (bytes, text) => `${text}\n`.repeat(Math.round(bytes / Buffer.byteLength(text)))

const post = read(fixture('posts/tide-clock.md'))
const opening = post.slice(0, post.indexOf('\n\n', 1900))
const docs = readdirSync(fixture('manual')).map((name) => read(fixture(`manual/${name}`)))
const paragraphs = read(fixture('posts/many-scripts.md')).split('\n\n')

/** The paragraph that has such a character, as a post of about 10,000 characters. */
function inScript(name, character, options) {
  const text = paragraphs.find((paragraph) => character.test(paragraph))
  return { name, pages: [`${text}\n\n`.repeat(Math.round(10_000 / text.length))], options }
}

export const POST = { name: 'post', pages: [post], starts: 2 }
export const LONG_POST = { name: '1 MB post', pages: [repeatTo(1_000_000, post)] }
export const READER_PAGES = [POST, { name: '200 kB', pages: [repeatTo(200_000, post)] }]
export const SITE_PAGES = Array.from({ length: 210 }, (_, index) => docs[index % docs.length])
export const BLOG_POSTS = Array.from({ length: 500 }, () => post)
/** Each is 12 kB: the post, and its first 2 kB of paragraphs again. */
export const PROSE_PAGES = Array.from({ length: 120 }, () => `${post}\n${opening}`)

/** 8 kB in 200 chunks. */
export const ANSWER_CHUNKS = post.slice(0, 8000).match(/[^]{1,40}/g)

export const WORKLOADS = [
  POST,
  { name: 'docs', pages: docs, starts: 2 },
  { name: 'book', pages: [repeatTo(200_000, [post, ...docs].join('\n'))] },
  inScript('Latin with accents', /ờ/),
  inScript('Cyrillic', /\p{sc=Cyrillic}/u),
  inScript('Korean', /\p{sc=Hangul}/u),
  inScript('Arabic', /\p{sc=Arabic}/u),
  inScript('Hindi', /\p{sc=Devanagari}/u),
  inScript('Tamil', /\p{sc=Tamil}/u),
  inScript('Chinese, segment', /\p{sc=Han}/u, { segment: true }),
]

export const fileWorkload = (file) => ({ name: basename(file), pages: [read(file)] })
