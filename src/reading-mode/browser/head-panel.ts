// The script of the head tags, with the reader's settings.
import { prepareHeadScript } from './head-start.js'
import { startMode } from './mode/mode.js'
import { offerPanel } from './settings/openers.js'

startMode(prepareHeadScript(), new AbortController(), offerPanel)
