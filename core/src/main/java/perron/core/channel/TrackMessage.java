package perron.core.channel;

import perron.core.net.Track;

/** What trains say to the lines, junctions and stations, and what those answer (items 79-81). */
public sealed interface TrackMessage extends Message {
    record Ask(Track track) implements TrackMessage {}
}
