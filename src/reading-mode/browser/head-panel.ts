// The script of the head tags, with the reader's settings.
import { startHeadScript } from './head-start.js'
import { offerPanel } from './settings/openers.js'

startHeadScript(offerPanel)
