// What is typed survives a reload and Back, and goes with the tab.

export type Field = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement

const KEY = 'markdown-it-bionic:playground'

export function saveFields(fields: Field[]): void {
  const values = fields.map((field) => [field.id, isCheckbox(field) ? field.checked : field.value])
  try {
    sessionStorage.setItem(KEY, JSON.stringify(Object.fromEntries(values)))
  } catch {
    // With storage blocked or full, the fields last as long as the page.
  }
}

export function restoreFields(fields: Field[]): void {
  const saved = readSaved()
  for (const field of fields) {
    const value = saved[field.id]
    if (isCheckbox(field)) field.checked = value === true
    else if (typeof value === 'string') field.value = value
  }
}

function readSaved(): Record<string, unknown> {
  try {
    return { ...(JSON.parse(sessionStorage.getItem(KEY) ?? '{}') as object) }
  } catch {
    return {}
  }
}

function isCheckbox(field: Field): field is HTMLInputElement & { type: 'checkbox' } {
  return field.type === 'checkbox'
}
