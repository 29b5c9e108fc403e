import * as assert from 'uvu/assert'

/** The colour and the WCAG contrast of each piece of visible text below `selector`, as painted. */
export function paintedText(page, selector) {
  return page.locator(selector).evaluate((root) => {
    // A canvas resolves any colour syntax, and blends as the page does.
    const canvas = document.createElement('canvas').getContext('2d', { willReadFrequently: true })
    function paint(colours) {
      for (const colour of ['white', ...colours]) {
        canvas.fillStyle = colour
        canvas.fillRect(0, 0, 1, 1)
      }
      return [...canvas.getImageData(0, 0, 1, 1).data].slice(0, 3)
    }
    const linear = (value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4)
    const luminance = (rgb) =>
      [0.2126, 0.7152, 0.0722].reduce((sum, part, at) => sum + part * linear(rgb[at] / 255), 0.05)
    const backgrounds = (element) =>
      element
        ? [...backgrounds(element.parentElement), getComputedStyle(element).backgroundColor]
        : []

    const pieces = []
    const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT)
    while (walker.nextNode()) {
      const { parentElement: element, data: text } = walker.currentNode
      if (!/\p{L}/u.test(text) || !element.checkVisibility({ opacityProperty: true })) continue
      // VitePress's own labels and its contents list are neither body text, links nor code.
      if (element.closest('.lang, .VPBadge, nav')) continue
      const behind = backgrounds(element)
      const rgb = paint([...behind, getComputedStyle(element).webkitTextFillColor])
      const [one, other] = [rgb, paint(behind)].map(luminance)
      const isGrey = Math.max(...rgb) - Math.min(...rgb) <= 2
      const within = ['a', 'pre', 'code'].filter((name) => element.closest(name))
      pieces.push({ text, rgb, isGrey, within, contrast: Math.max(one / other, other / one) })
    }
    return pieces
  })
}

/** With the mode on, in light and dark: all text has 4.5:1, and links and code are grey. */
export async function assertReadable(open, url, selector) {
  for (const colorScheme of ['light', 'dark']) {
    const pieces = await paintedText(await open(url, { colorScheme, stored: 'on' }), selector)
    for (const name of ['a', 'pre', 'code']) {
      assert.ok(
        pieces.some(({ within }) => within.includes(name)),
        `no text in ${name}`,
      )
    }
    assert.equal(
      pieces.filter(({ contrast }) => contrast < 4.5),
      [],
    )
    assert.equal(
      pieces.filter(({ within, isGrey }) => within.length && !isGrey),
      [],
    )
  }
}
