/** The elements that hold lines of text. */
export const TEXT_BLOCKS = 'p,li,dd,dt,td,th,h1,h2,h3,h4,h5,h6,figcaption,summary'

export function isLoading(): boolean {
  return document.readyState === 'loading'
}

export function isElement(node?: Node | null): node is Element {
  return node?.nodeType === Node.ELEMENT_NODE
}

export function isText(node?: Node | null): node is Text {
  return node?.nodeType === Node.TEXT_NODE
}

/** What `selector` matches in `scope`, itself included. */
export function selectIn(scope: Element, selector: string): Element[] {
  const below = [...scope.querySelectorAll(selector)]
  return scope.matches(selector) ? [scope, ...below] : below
}

/** The first of those. */
export function firstIn(scope: Element, selector: string): Element | null {
  return scope.matches(selector) ? scope : scope.querySelector(selector)
}

export function textNodesIn(scope: Element): Text[] {
  const walker = document.createTreeWalker(scope, NodeFilter.SHOW_TEXT)
  const nodes: Text[] = []
  while (walker.nextNode()) nodes.push(walker.currentNode as Text)
  return nodes
}

/** `element`, its parent, and so on up to the root. */
export function ancestry(element: Element | null): Element[] {
  return element ? [element, ...ancestry(element.parentElement)] : []
}

/** Whether `element` is one of `scopes`, or stands in one. */
export function isWithin(element: Element | null, scopes: Set<Node>): boolean {
  if (!element || !scopes.size) return false
  return scopes.has(element) || isWithin(element.parentElement, scopes)
}

/** The elements that hold `marks`, each once. */
export function parentsOf(marks: Iterable<Element>): Set<Element> {
  const parents = new Set<Element>()
  for (const mark of marks) parents.add(mark.parentElement as Element)
  return parents
}

/** Whether each of `nodes` stands right behind the one before it. */
export function standInRow(nodes: Node[]): boolean {
  return nodes.every((node, at) => at === 0 || nodes[at - 1].nextSibling === node)
}

export function holdsMarks({ children }: Element, selector: string): boolean {
  return [...children].some((child) => child.matches(selector))
}

export function classSelector(className: string): string {
  return className.replace(/\s*(\S+)\s*/g, (_, name: string) => `.${CSS.escape(name)}`)
}

/** Setting an attribute to the value that it has would still wake other scripts' observers. */
export function setAttribute(element: Element, name: string, value: string): void {
  if (element.getAttribute(name) !== value) element.setAttribute(name, value)
}
