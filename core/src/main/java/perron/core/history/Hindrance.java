package perron.core.history;

import java.util.List;
import org.jspecify.annotations.Nullable;
import perron.core.fault.Fault;
import perron.core.id.PlaceId;
import perron.core.id.TrainId;

/**
 * Why a train cannot have the track that it asked for.
 *
 * @param part where that track lies
 * @param trains those that it waits for
 * @param fault the id of the fault, if that is the reason
 */
public record Hindrance(
        Reason reason,
        PlaceId part,
        List<TrainId> trains,
        @Nullable String fault) {
    public Hindrance {
        trains = List.copyOf(trains);
    }

    public Hindrance(Reason reason, PlaceId part, List<TrainId> trains) {
        this(reason, part, trains, null);
    }

    public static Hindrance of(Fault fault, PlaceId part) {
        return new Hindrance(Reason.FAULT, part, List.of(), fault.id());
    }

    public enum Reason {
        /** The trains hold that track, or track that conflicts with it. */
        OCCUPIED,
        /** The track is free, but taking it before the trains have moved on could lock the net. */
        DEADLOCK,
        /** The trains come first in the dispatch order. */
        PRECEDENCE,
        /** A fault bars the track, or has stopped the train itself. */
        FAULT
    }
}
