/** The index of the first item that passes `test`, or the length. All later items must pass too. */
export function firstWhere<Item>(items: Item[], test: (item: Item) => boolean): number {
  let low = 0
  let high = items.length
  while (low < high) {
    const middle = (low + high) >> 1
    if (test(items[middle])) high = middle
    else low = middle + 1
  }
  return low
}
