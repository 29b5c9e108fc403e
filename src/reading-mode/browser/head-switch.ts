// The script of the head tags, with no settings.
import { startHeadScript } from './head-start.js'

startHeadScript()
