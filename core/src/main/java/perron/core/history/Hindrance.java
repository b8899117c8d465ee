package perron.core.history;

import java.util.List;
import perron.core.id.PlaceId;
import perron.core.id.TrainId;

/**
 * Why a train cannot have the track that it asked for.
 *
 * @param part where that track lies
 * @param trains those that it waits for
 */
public record Hindrance(Reason reason, PlaceId part, List<TrainId> trains) {
    public Hindrance {
        trains = List.copyOf(trains);
    }

    public enum Reason {
        /** The trains hold that track, or track that conflicts with it. */
        OCCUPIED,
        /** The track is free, but taking it before the trains have moved on could lock the net. */
        DEADLOCK,
        /** The trains come first in the dispatch order. */
        PRECEDENCE
    }
}
