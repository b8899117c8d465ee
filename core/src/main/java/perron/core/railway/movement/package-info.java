/**
 * The physics of a train: how it speeds up, climbs and brakes within the speed limits. It knows nothing of signalling.
 * Start with {@link perron.core.railway.movement.Dynamics}.
 */
package perron.core.railway.movement;
