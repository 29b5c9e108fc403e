import { Tokenizer, TokenizerMode, type Token } from 'parse5'
import { RAW_TEXT } from '../../plugin/elements.js'

type StartTag = Token.TagToken & { location: Token.LocationWithAttributes | null }

/**
 * The start tags of `html`, with their places. parse5's tokenizer alone: its tree leaves out stray
 * tags, and takes quadratic time for deep ones.
 */
export function findStartTags(html: string): StartTag[] {
  const tags: StartTag[] = []
  const ignore = (): void => {}
  const tokenizer = new Tokenizer(
    { sourceCodeLocationInfo: true },
    {
      onStartTag(tag) {
        tags.push(tag)
        // What is in `noscript` is markup to the readers who see it.
        if (!RAW_TEXT.has(tag.tagName) || tag.tagName === 'noscript' || tag.selfClosing) return
        tokenizer.state =
          tag.tagName === 'script' ? TokenizerMode.SCRIPT_DATA : TokenizerMode.RAWTEXT
      },
      onEndTag: ignore,
      onComment: ignore,
      onDoctype: ignore,
      onCharacter: ignore,
      onNullCharacter: ignore,
      onWhitespaceCharacter: ignore,
      onEof: ignore,
    },
  )
  tokenizer.write(html, true)
  return tags
}
