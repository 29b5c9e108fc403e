// The part of the head tags that only a site with a `container` gets. It runs before the rest.
import { Container } from './mode/container.js'
import type { Extras } from './mode/mode.js'

declare const HEAD_EXTRAS: Extras

HEAD_EXTRAS.Container = Container
