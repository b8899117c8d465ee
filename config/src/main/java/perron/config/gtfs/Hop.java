package perron.config.gtfs;

import java.util.Comparator;
import perron.core.id.StationId;

/** From one station to another. */
record Hop(StationId from, StationId to) {
    static final Comparator<Hop> BY_IDS = Comparator.comparing(Hop::from).thenComparing(Hop::to);

    Hop reversed() {
        return new Hop(to, from);
    }

    /** The same for both directions. */
    Hop either() {
        return from.compareTo(to) <= 0 ? this : reversed();
    }
}
