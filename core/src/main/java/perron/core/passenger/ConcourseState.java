package perron.core.passenger;

import java.util.List;
import java.util.function.Predicate;
import perron.core.history.ConcourseEvent;
import perron.core.ticket.Booking;
import perron.core.ticket.Cancellation;
import perron.core.ticket.Delay;
import perron.core.ticket.Departure;
import perron.core.ticket.Ticket;
import perron.core.time.Time;

/**
 * Who waits at a station, and what its departure board shows.
 *
 * @param boarding the trains that stand here and have said that they can be boarded
 */
public record ConcourseState(
        List<Booking> waiting, List<Departure> boarding, List<Delay> delays, List<Cancellation> cancellations) {

    public static final ConcourseState EMPTY = new ConcourseState(List.of(), List.of(), List.of(), List.of());

    public ConcourseState after(ConcourseEvent event, Time time) {
        if (event instanceof ConcourseEvent.Queued queued) {
            return with(Lists.plus(waiting, queued.bookings()));
        } else if (event instanceof ConcourseEvent.Sent sent) {
            return with(Lists.without(waiting, Booking::traveller, sent.travellers()));
        } else if (event instanceof ConcourseEvent.Dismissed dismissed) {
            return with(Lists.without(waiting, Booking::traveller, dismissed.travellers()));
        } else if (event instanceof ConcourseEvent.Opened opened) {
            return new ConcourseState(waiting, Lists.plus(boarding, opened.departure()), delays, cancellations);
        } else if (event instanceof ConcourseEvent.Closed closed) {
            return striking(closed.departure()::equals, cancellations);
        } else if (event instanceof ConcourseEvent.PostedDelay posted) {
            Delay delay = posted.delay();
            List<Delay> others = Lists.only(delays, other -> !other.departure().equals(delay.departure()));
            return new ConcourseState(
                    waiting, boarding, delay.seconds() > 0 ? Lists.plus(others, delay) : others, cancellations);
        } else if (event instanceof ConcourseEvent.PostedCancellation posted) {
            Cancellation cancellation = posted.cancellation();
            return striking(
                    departure -> cancellation.breaks(departure, departure.call() + 1),
                    Lists.plus(Lists.only(cancellations, old -> old.until().isAfter(time)), cancellation));
        }
        return this;
    }

    /** How late the board says that a departure is; 0 if it says nothing. */
    int postedDelayS(Departure departure) {
        for (Delay delay : delays) {
            if (delay.departure().equals(departure)) {
                return delay.seconds();
            }
        }
        return 0;
    }

    boolean isCancelled(Ticket ticket) {
        return !cancellations.isEmpty()
                && cancellations.stream()
                        .anyMatch(cancellation -> cancellation.breaks(ticket.boarding(), ticket.toCall()));
    }

    private ConcourseState with(List<Booking> others) {
        return new ConcourseState(others, boarding, delays, cancellations);
    }

    private ConcourseState striking(Predicate<Departure> gone, List<Cancellation> known) {
        return new ConcourseState(
                waiting,
                Lists.only(boarding, gone.negate()),
                Lists.only(delays, delay -> !gone.test(delay.departure())),
                known);
    }
}
