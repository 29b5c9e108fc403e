// Syntax that a later tool looks for in the text, as plain data. No mark may stand inside it.
// Each pattern starts at its sign: one that started with a word would be tried on every word.
// Each line needs an example in `test/words/shapes.test.js`.

export interface Shape {
  /** The whole shape, or its opener if it has a `closer`. */
  pattern: RegExp
  /**
   * May be the same as the opener. If both have a group, they must agree in it. An opener that
   * nothing closes is prose.
   */
  closer?: RegExp
  /** A word that touches it keeps its mark, as it does before a footnote's number. */
  standsApart?: boolean
}

/** Braces with up to three more levels inside. The limit keeps unclosed ones linear. */
const BRACES = [1, 2, 3].reduce(
  (inner) => String.raw`\{[^{}]*(?:${inner}[^{}]*)*\}`,
  String.raw`\{[^{}]*\}`,
)

/** TeX between dollars is not here: `dollars.ts` has to tell it from prices. */
export const SHAPES: Record<string, Shape> = {
  inlineTex: { pattern: /\\\(/, closer: /\\\)/ },
  displayTex: { pattern: /\\\[/, closer: /\\\]/ },
  texEnvironment: { pattern: /\\begin\s*\{([^{}]*)\}/, closer: /\\end\s*\{([^{}]*)\}/ },
  texCommand: {
    pattern: new RegExp(String.raw`\\[a-zA-Z]+\*?(?:(?:\[[^[\]]*\])?${BRACES})*`),
  },
  asciiMath: { pattern: /`/, closer: /`/ },
  variable: { pattern: /\$[a-zA-Z_]\w*/ },
  wikilink: { pattern: /\[\[/, closer: /\]\]/ },
  label: { pattern: /\[[^\s[\]]+\]/, standsApart: true },
  nestedTag: { pattern: /#(?<!\w#)[\p{L}\p{M}\p{N}_-]+\/[\p{L}\p{M}\p{N}_/-]+/u },
  templateExpression: { pattern: /\{\{/, closer: /\}\}/ },
  templateTag: { pattern: /\{%/, closer: /%\}/, standsApart: true },
  templateComment: { pattern: /\{#/, closer: /#\}/, standsApart: true },
  percentComment: { pattern: /%%(?<!\d%%)/, closer: /%%/, standsApart: true },
  mergeTag: { pattern: /\*\|/, closer: /\|\*/ },
  placeholder: { pattern: /\{[^\s{}]+\}|[$%]\{[^{}]*\}/ },
  percentPlaceholder: { pattern: /%(?<!\d%)[\p{L}_][\p{L}\p{M}\p{N}_.-]*%/u },
  emojiCode: { pattern: /:[\w+-]+:(?!\/\/)/, standsApart: true },
}
