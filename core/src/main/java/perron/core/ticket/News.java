package perron.core.ticket;

import java.util.List;

/**
 * What a traveller knows besides the timetable.
 *
 * @param delays the late trains that have yet to leave the station where the traveller is
 * @param lost departures that have gone, or that had no room
 */
public record News(List<Delay> delays, List<Cancellation> cancellations, List<Departure> lost) {
    public static final News NONE = new News(List.of(), List.of(), List.of());

    public News without(List<Departure> departures) {
        return new News(delays, cancellations, departures);
    }
}
