// The script of the head tags, with the reader's settings.
import { prepareHeadScript } from './head-start.js'
import { startMode } from './mode/mode.js'
import { offerPanel } from './settings/openers.js'

const options = prepareHeadScript()
const controller = new AbortController()
startMode(options, controller, offerPanel(options, controller.signal))
