package perron.core.channel;

import java.util.List;
import org.jspecify.annotations.Nullable;
import perron.core.id.TravellerId;
import perron.core.net.Track;
import perron.core.ticket.Booking;
import perron.core.ticket.Cancellation;
import perron.core.ticket.Connection;
import perron.core.ticket.Delay;
import perron.core.ticket.Departure;
import perron.core.ticket.News;
import perron.core.ticket.Setback;
import perron.core.ticket.Ticket;
import perron.core.time.Time;

/** What travellers, stations and trains say to each other (items 78a, 81 and 82). */
public sealed interface TravelMessage extends Message {
    /**
     * To a station: I wait here.
     *
     * @param tickets all my upcoming ones
     * @param lost the departures that I have tried in vain
     * @param informed whether I planned with your departure board as it is now
     */
    record Wait(Booking booking, List<Ticket> tickets, List<Departure> lost, boolean informed)
            implements TravelMessage {}

    /** To a station: show me your departure board. */
    record Enquire() implements TravelMessage {}

    /** To a traveller: you are not in the queue; plan with this. */
    record Advise(News news) implements TravelMessage {}

    /**
     * To a traveller: you cannot have that departure.
     *
     * @param news the departure board, if the sender is a station
     */
    record Refuse(
            Setback reason, Departure departure, @Nullable News news) implements TravelMessage {}

    /** To a traveller: your train is at another platform. */
    record Move(String from, String to) implements TravelMessage {}

    /** To a traveller: you are aboard. */
    record TakeOn(Ticket ticket, String platform, @Nullable Time until, boolean staysAboard) implements TravelMessage {}

    /**
     * To a traveller: your ride has ended.
     *
     * @param setback why it did so before the end of the ticket
     */
    record SetDown(
            Track.Berth at,
            @Nullable Time until,
            boolean staysAboard,
            @Nullable Setback setback) implements TravelMessage {}

    /** To a station: I will stand here for long, so show these passengers of mine your departure board. */
    record Inform(Departure departure, List<TravellerId> riders) implements TravelMessage {}

    /** To a passenger aboard that departure: see whether another way is better. */
    record Offer(Departure departure, News news) implements TravelMessage {}

    /** To a train: let me off here. */
    record Alight() implements TravelMessage {}

    /** To a train: tell me when you stand at this call. */
    record Await(Departure departure) implements TravelMessage {}

    /** To a station: I can be boarded. */
    record Open(Departure departure, String platform) implements TravelMessage {}

    /** To a train: take these on, in this order. */
    record Board(Departure departure, List<Booking> bookings) implements TravelMessage {}

    /** To a station: I have gone. */
    record Close(Departure departure) implements TravelMessage {}

    /** To a station. */
    record PostDelay(Delay delay) implements TravelMessage {}

    /** To a station. */
    record PostCancellation(Cancellation cancellation) implements TravelMessage {}

    /** From a feeder to a station, which passes it on to the connecting train. */
    record Connect(Connection connection) implements TravelMessage {}
}
