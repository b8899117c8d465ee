package perron.config.gtfs;

import perron.core.id.StationId;

/** From one station to another. */
record Hop(StationId from, StationId to) {
    Hop reversed() {
        return new Hop(to, from);
    }

    /** The same for both directions. */
    Hop either() {
        return from.compareTo(to) <= 0 ? this : reversed();
    }
}
