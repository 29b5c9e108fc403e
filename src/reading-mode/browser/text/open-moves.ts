import { addTo } from '../../../common/groups.js'
import { readChanges, type Changes } from './changes.js'
import { undoMove, type Move } from './moves.js'
import { judge } from './verdict.js'

const NO_CHANGES = readChanges([])

/** The moves that are still to be undone. One that turns out void is forgotten instead. */
export class OpenMoves {
  readonly #byParent = new Map<Node, Move[]>()
  /** The spare and the first mark of each. */
  readonly #nodes = new WeakSet<Node>()

  add(move: Move): void {
    addTo(this.#byParent, move.parent, move)
    this.#nodes.add(move.spare).add(move.mark)
  }

  /** Whether `node` is the spare or the first mark of an open move. */
  has(node: Node): boolean {
    return this.#nodes.has(node)
  }

  parents(): Iterable<Node> {
    return this.#byParent.keys()
  }

  undoAll(): void {
    for (const parent of this.parents()) this.undoIn(parent)
  }

  /** Undoes the moves that share a parent with what `marks` matches in `scope`. */
  undoBeside(marks: string, scope: Element): void {
    if (!this.#byParent.size) return
    for (const mark of scope.querySelectorAll(marks)) this.undoIn(mark.parentNode as Node)
  }

  undoIn(parent: Node): void {
    for (const move of this.#take(parent)) {
      if (judge(move, NO_CHANGES) !== 'void') undoMove(move, NO_CHANGES.written)
    }
  }

  /** Undoes the moves in `parents` that a holder has updated, and returns the parents of those. */
  undoUpdated(parents: Iterable<Node>, changes: Changes): Element[] {
    const updated: Element[] = []
    for (const move of [...parents].flatMap((parent) => this.#take(parent))) {
      const verdict = judge(move, changes)
      if (verdict === 'intact') this.add(move)
      if (verdict === 'updated') {
        undoMove(move, changes.written)
        updated.push(move.parent)
      }
    }
    return updated
  }

  #take(parent: Node): Move[] {
    const moves = this.#byParent.get(parent) ?? []
    this.#byParent.delete(parent)
    for (const { spare, mark } of moves) {
      this.#nodes.delete(spare)
      this.#nodes.delete(mark)
    }
    return moves
  }
}
