package perron.config.gtfs;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import perron.core.id.StationId;
import perron.core.time.Time;
import perron.core.timetable.Call;
import perron.core.timetable.FeedTrip;

/**
 * One run of a feed's trip on one day, with its times counted from the start of the first day.
 *
 * @param block empty if it has none, as is {@code shape}
 */
record Trip(
        String id, FeedTrip listed, FeedRoutes.FeedRoute route, String block, String shape, int day, List<Call> calls) {
    static final Comparator<Trip> BY_DEPARTURE =
            Comparator.comparingInt(Trip::starts).thenComparing(Trip::id);

    Mode mode() {
        return route.mode();
    }

    StationId origin() {
        return calls.get(0).station();
    }

    StationId destination() {
        return calls.get(calls.size() - 1).station();
    }

    int starts() {
        return calls.get(0).departure().seconds();
    }

    int ends() {
        return calls.get(calls.size() - 1).arrival().seconds();
    }

    List<StationId> stations() {
        return calls.stream().map(Call::station).toList();
    }

    /** Feeds may give an arrival at the first call and a departure from the last, which are no part of the journey. */
    Trip withOneTimeAtEachEnd() {
        List<Call> even = new ArrayList<>(calls);
        even.set(0, calls.get(0).at(new Time(starts())));
        even.set(calls.size() - 1, calls.get(calls.size() - 1).at(new Time(ends())));
        return new Trip(id, listed, route, block, shape, day, even);
    }

    /** The hop that ends at a call. */
    Hop hopTo(int call) {
        return new Hop(calls.get(call - 1).station(), calls.get(call).station());
    }

    /** The published running time of the hop that ends at a call. */
    int secondsTo(int call) {
        return calls.get(call).arrival().since(calls.get(call - 1).departure());
    }
}
