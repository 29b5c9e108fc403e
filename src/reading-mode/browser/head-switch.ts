// The script of the head tags, with no settings.
import { prepareHeadScript } from './head-start.js'
import { startMode } from './mode/mode.js'

startMode(prepareHeadScript(), new AbortController())
