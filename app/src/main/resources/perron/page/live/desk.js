/** @import { Run } from "../api/views.js" */
/** @import { Net } from "../net/net.js" */
/** @import { Address } from "./address.js" */
/** @import { Moment } from "./moment.js" */

/**
 * What every piece of the page works from. The pieces know nothing of each other: they change the address and the
 * moment, and listen to both.
 * @typedef {{run: Run, net: Net, address: Address, moment: Moment}} Desk
 */
