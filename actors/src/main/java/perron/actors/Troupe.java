package perron.actors;

import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import perron.core.channel.Cast;
import perron.core.id.PartId;
import perron.persistence.journal.Journal;

/** Where the parts are played: beside the clock, or on the nodes of a cluster. The clock cannot tell which. */
public interface Troupe extends AutoCloseable {
    Troupe LOCAL = (cast, journal) -> (part, number, clock) -> PartActor.of(part, cast, clock);

    /** The actors of one play. */
    interface Casting extends AutoCloseable {
        /**
         * The clock's child for a part.
         *
         * @param number that of the part's last event
         */
        Behavior<ToPart> actor(PartId part, long number, ActorRef<ToClock> clock);

        @Override
        default void close() {}
    }

    /** @param cast that of the journal's inputs, from which another node may make its own */
    Casting casting(Cast cast, Journal journal);

    /** Waits until it can play, or throws. */
    default void awaitReady() {}

    @Override
    default void close() {}
}
