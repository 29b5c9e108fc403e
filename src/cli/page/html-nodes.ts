import {
  defaultTreeAdapter,
  parseFragment,
  type DefaultTreeAdapterTypes as Tree,
  type Token,
} from 'parse5'

/** Each start tag costs the parser time for every element that is open around it. */
const MAX_DEPTH = 100

export type Located<Node> = Node & { sourceCodeLocation: Token.ElementLocation }

export interface Nodes {
  /** Each with the offset that its own locations count from. */
  elements: [element: Located<Tree.Element>, base: number][]
  texts: [text: Located<Tree.TextNode>, base: number][]
}

class TooDeep extends Error {}

/** The elements and the texts of `html`, in its order, as a browser reads them. */
export function readNodes(html: string): Nodes {
  const nodes: Nodes = { elements: [], texts: [] }
  let base = 0
  // The parser makes more than one element of a misnested tag.
  let lastStart = -1

  function parseRest(): void {
    let depth = 0
    const treeAdapter: typeof defaultTreeAdapter = {
      ...defaultTreeAdapter,
      onItemPush: () => void depth++,
      onItemPop: () => void depth--,
      setNodeSourceCodeLocation(node, location) {
        defaultTreeAdapter.setNodeSourceCodeLocation(node, location)
        if (!location || base + location.startOffset <= lastStart) return
        if ('value' in node) nodes.texts.push([node as Located<Tree.TextNode>, base])
        if (!('tagName' in node)) return
        if (depth > MAX_DEPTH) {
          base += location.startOffset
          throw new TooDeep()
        }
        lastStart = base + location.startOffset
        nodes.elements.push([node as Located<Tree.Element>, base])
      },
    }
    // What is in `noscript` is markup to the readers who see it.
    const options = { treeAdapter, sourceCodeLocationInfo: true, scriptingEnabled: false }
    parseFragment(html.slice(base), options)
  }

  for (;;) {
    try {
      parseRest()
      return nodes
    } catch (error) {
      // It goes on from there as if nothing were open.
      if (!(error instanceof TooDeep)) throw error
    }
  }
}

export function attributeOf({ attrs }: Tree.Element, name: string): string | undefined {
  return attrs.find((attribute) => attribute.name === name)?.value
}
