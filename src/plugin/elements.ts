// Lists of elements, as plain data. All but the first follow the HTML standard's parsing rules.

/** Finds `no-bionic` in a list of classes, or an icon font's class: a mark would break its ligature. */
export const OPT_OUT_CLASS = /(?<!\S)(?:no-bionic|material-(?:icons|symbols)(?:-[\w-]+)?)(?!\S)/

/** Their text is never marked, whatever `skip` says. Nor is that of `RAW_TEXT`. */
export const PROTECTED_ELEMENTS = setOf('strong b code kbd samp var pre option math rt')

/** Holds HTML within an `svg`, whose other text is never marked. */
export const FOREIGN_OBJECT = 'foreignobject'

/** Inside these, only their own end tag is a tag. */
export const RAW_TEXT = setOf(
  'script style textarea title iframe xmp noembed noframes noscript plaintext',
)

/** These have no content and no end tag. */
export const VOID = setOf(`area base basefont bgsound br col embed frame hr img input keygen link
  meta param source track wbr`)

export const HEADINGS = setOf('h1 h2 h3 h4 h5 h6')

/** The start of one ends an open paragraph. */
export const BLOCKS = setOf(
  `address article aside blockquote center dd details dialog dir div dl dt fieldset figcaption
  figure footer form header hgroup hr li listing main menu nav ol p plaintext pre search section
  summary table ul xmp`,
  HEADINGS,
)

/** A tag of one parts the words on its two sides. */
export const WORD_BREAKS = setOf(
  'br img input td th caption rb rt option button foreignobject',
  BLOCKS,
)

/** A tag inside one of these does not end an element around it. */
export const SCOPES = setOf(
  'applet button caption foreignobject marquee object table td template th',
)

/** For these, the elements that their end tag does not reach out of. */
export const END_TAG_SCOPES = new Map([
  ['p', SCOPES],
  ['li', setOf('ul ol')],
])

/** A list item inside one of these does not end the item around it. */
export const ITEM_SCOPES = setOf('', SCOPES, BLOCKS)
for (const name of ['address', 'dialog', 'div', 'p']) ITEM_SCOPES.delete(name)

/** A browser carries these on after a block has ended the paragraph around them. */
export const FORMATTING = setOf('a b big code em font i nobr s small strike strong tt u')

const DEFINITION_PARTS = setOf('dd dt')

/** For each kind of list item, the open items that it ends. */
export const ITEM_SIBLINGS = new Map([
  ['li', setOf('li')],
  ['dd', DEFINITION_PARTS],
  ['dt', DEFINITION_PARTS],
])

/** For these, the elements that end if their start tag stands directly inside. */
export const ENDED_PARENTS = new Map([
  ['option', setOf('option')],
  ['optgroup', setOf('option optgroup')],
  ['rb', setOf('rb rp rt rtc')],
  ['rtc', setOf('rb rp rt rtc')],
  ['rp', setOf('rb rp rt')],
  ['rt', setOf('rb rp rt')],
  ...[...HEADINGS].map((name) => [name, HEADINGS] as const),
])

const SECTION = ['tbody', 'thead', 'tfoot']
const ROW = ['tr']

/** What stands between a table and each of its parts. Where one is missing, its first name is implied. */
export const TABLE_PARENTS = new Map<string, string[][]>([
  ['caption', []],
  ['colgroup', []],
  ['thead', []],
  ['tbody', []],
  ['tfoot', []],
  ['tr', [SECTION]],
  ['td', [SECTION, ROW]],
  ['th', [SECTION, ROW]],
])

function setOf(names: string, ...others: Set<string>[]): Set<string> {
  return new Set([...(names.match(/\S+/g) ?? []), ...others.flatMap((other) => [...other])])
}
