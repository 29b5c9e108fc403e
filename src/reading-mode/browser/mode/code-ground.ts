// Tells the stylesheet whether the page's code is on a light or a dark ground.
import { setAttribute } from '../text/dom.js'
import { isOn } from '../text/page-wide.js'

export function flagCodeGround(name: string): void {
  if (!isOn(name)) return
  const greys = [...document.querySelectorAll('pre:has(span)')].map(fillOf).filter(isOurGrey)
  const grounds = new Set(greys.map(groundOf))
  const ground = grounds.size === 1 ? [...grounds][0] : 'mixed'
  setAttribute(document.documentElement, `data-${name}-code`, ground)
}

/** A theme goes dark by an attribute or by the system's setting, perhaps with a transition. */
export function followCodeGround(name: string, signal: AbortSignal): void {
  const flag = (): void => flagCodeGround(name)
  const observer = new MutationObserver(flag)

  function observe(): void {
    observer.observe(document.documentElement, { attributes: true })
    if (document.body) observer.observe(document.body, { attributes: true })
  }

  function onTransitionEnd({ target, propertyName }: TransitionEvent): void {
    if (propertyName !== 'color') return
    if ((target as Element).querySelector('pre, :scope:is(pre, code) > *')) flag()
  }

  observe()
  addEventListener('DOMContentLoaded', observe, { signal })
  signal.addEventListener('abort', () => observer.disconnect())
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', flag, { signal })
  addEventListener('transitionend', onTransitionEnd, { signal })
}

function fillOf(pre: Element): string {
  return getComputedStyle(pre.querySelector('code') ?? pre).webkitTextFillColor
}

/** The stylesheet gives code a `lab()` grey. An editor keeps its own colour. */
function isOurGrey(colour: string): boolean {
  return colour.startsWith('lab(')
}

/** Such a grey starts with its lightness in any theme. */
function groundOf(grey: string): string {
  return parseFloat(grey.slice('lab('.length)) > 50 ? 'dark' : 'light'
}
