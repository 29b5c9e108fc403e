import { isElement, isLoading, isText } from './dom.js'
import { moveRun, type Move } from './moves.js'
import { WORD_RECORD, wordRecordOf } from './record.js'

/** Makes each run of marks and the text between them one text node, as on the plain page. */
export function joinWords(marks: Element[], isSpare: (node: Node) => boolean): Move[] {
  const runs = findRuns(marks, isSpare)
  // The parser may yet add to the last one.
  if (isLoading()) runs.pop()
  const moves = runs.flatMap(joinRun)
  for (const { mark, moved, record } of moves) {
    mark.setAttribute(WORD_RECORD, wordRecordOf(moved, record))
  }
  return moves
}

function findRuns(marks: Element[], isSpare: (node: Node) => boolean): ChildNode[][] {
  // An empty text node ends a run: it is one of Vue's anchors, or has been emptied here.
  const isRunText = (node: Node | null): node is Text =>
    isText(node) && node.length > 0 && !isSpare(node)

  const runs: ChildNode[][] = []
  let next = 0
  while (next < marks.length) {
    let node: ChildNode | null = marks[next]
    while (isRunText(node.previousSibling)) node = node.previousSibling
    const run: ChildNode[] = []
    while (node && (node === marks[next] || isRunText(node))) {
      if (node === marks[next]) next++
      run.push(node)
      node = node.nextSibling
    }
    runs.push(run)
  }
  return runs
}

/**
 * MathJax reads on across a `br`, but stops at an empty mark. So where a formula may go on in the
 * next line, the text from the last mark on goes behind the emptied marks.
 */
function joinRun(run: ChildNode[]): Move[] {
  if (!mayEndInFormula(run[run.length - 1])) return [moveRun(run)]
  const lastMark = run.map(isElement).lastIndexOf(true)
  const head = run.slice(0, lastMark)
  const moves = head.some(isElement) ? [moveRun(head)] : []
  return [...moves, moveRun(run.slice(lastMark), true)]
}

function mayEndInFormula({ nextSibling, nodeValue }: ChildNode): boolean {
  const goesOn = ['BR', 'WBR', '#comment'].includes(nextSibling?.nodeName ?? '')
  return goesOn && /[$\\]/.test(nodeValue ?? '')
}
