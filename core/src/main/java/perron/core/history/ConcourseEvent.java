package perron.core.history;

import java.util.List;
import perron.core.id.Named;
import perron.core.id.TravellerId;
import perron.core.ticket.Booking;
import perron.core.ticket.Cancellation;
import perron.core.ticket.Delay;
import perron.core.ticket.Departure;

/** The history of a station's travellers and of its departure board (items 43 and 75). */
public sealed interface ConcourseEvent extends Event {
    @Named("station-queued")
    record Queued(List<Booking> bookings) implements ConcourseEvent {}

    /** A train stands ready to be boarded. */
    @Named("station-opened")
    record Opened(Departure departure) implements ConcourseEvent {}

    /** Those who wait for a train go to another platform. */
    @Named("station-moved")
    record Moved(Departure departure, String from, String to) implements ConcourseEvent {}

    /** They go to the train, which takes as many as it has room for. */
    @Named("station-sent")
    record Sent(Departure departure, List<TravellerId> travellers) implements ConcourseEvent {}

    /** They leave the queue to plan again. */
    @Named("station-dismissed")
    record Dismissed(List<TravellerId> travellers) implements ConcourseEvent {}

    /** The train has gone, and is taken off the board. */
    @Named("station-closed")
    record Closed(Departure departure) implements ConcourseEvent {}

    @Named("station-posted-delay")
    record PostedDelay(Delay delay) implements ConcourseEvent {}

    @Named("station-posted-cancellation")
    record PostedCancellation(Cancellation cancellation) implements ConcourseEvent {}
}
