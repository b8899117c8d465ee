package perron.core.railway.net;

/**
 * A way through a junction with the sections that it crosses. Trains take it in either direction that its lines allow.
 *
 * @param switches in the direction of the way, and as long as the junction
 */
public record JunctionWay(Way way, Switches switches) {}
