export function byId<Kind extends HTMLElement = HTMLInputElement>(id: string): Kind {
  return document.getElementById(id) as Kind
}

/** Screen readers announce these lines each time that they are set. */
export function say(id: string, text: string): void {
  if (byId(id).textContent !== text) byId(id).textContent = text
}
