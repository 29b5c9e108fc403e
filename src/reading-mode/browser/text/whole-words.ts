import { isElement, isLoading } from './content.js'
import { moveText, type Move } from './moves.js'
import { WORD_RECORD, wordRecordOf } from './record.js'

/** Makes each run of marks and the text between them one text node, as on the plain page. */
export function joinWords(marks: Element[], isSpare: (node: Node) => boolean): Move[] {
  const runs: ChildNode[][] = []
  // An empty text node ends a run: it is one of Vue's anchors, or has been emptied here.
  const isText = (node: Node | null): node is Text =>
    node?.nodeType === Node.TEXT_NODE && (node as Text).length > 0 && !isSpare(node)

  for (let next = 0; next < marks.length;) {
    let node: ChildNode | null = marks[next]
    while (isText(node.previousSibling)) node = node.previousSibling
    const run: ChildNode[] = []
    for (; node && (node === marks[next] || isText(node)); node = node.nextSibling) {
      if (node === marks[next]) next++
      run.push(node)
    }
    runs.push(run)
  }
  // The parser may yet add to the last one.
  if (isLoading()) runs.pop()
  const moves = runs.flatMap(joinRun)
  for (const { mark, moved, record } of moves)
    mark.setAttribute(WORD_RECORD, wordRecordOf(moved, record))
  return moves
}

/**
 * MathJax reads on across a `br`, but stops at an empty mark. So where a formula may go on in the
 * next line, the text from the last mark on goes behind the emptied marks.
 */
function joinRun(run: ChildNode[]): Move[] {
  const { nextSibling, nodeValue } = run[run.length - 1]
  const goesOn = /^(W?BR|#comment)$/.test(nextSibling?.nodeName ?? '')
  if (!goesOn || !/[$\\]/.test(nodeValue ?? '')) return [moveText(run)]
  const tail = run.splice(run.map(isElement).lastIndexOf(true))
  return [...(run.some(isElement) ? [moveText(run)] : []), moveText(tail, '', true)]
}
