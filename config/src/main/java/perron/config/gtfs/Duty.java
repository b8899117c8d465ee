package perron.config.gtfs;

import java.util.List;
import java.util.stream.IntStream;
import perron.core.timetable.Call;
import perron.core.timetable.Stock;

/**
 * The trips that one train makes in a day, in order.
 *
 * @param block the feed's name for it; empty if it was chained by turnarounds
 */
record Duty(List<Trip> trips, String block, Stock stock) {
    private static final int SHORTEST_DWELL_S = 10;

    /** The train stands no longer at the least than its own timetable shows that it can. */
    static Duty of(List<Trip> trips, String block) {
        Stock usual = trips.get(0).mode().stock;
        int dwell = trips.stream()
                .flatMap(trip -> trip.calls().stream())
                .mapToInt(call -> call.departure().since(call.arrival()))
                .filter(seconds -> seconds >= SHORTEST_DWELL_S)
                .reduce(usual.dwellS(), Math::min);
        int turnaround = IntStream.range(1, trips.size())
                .map(i -> trips.get(i).starts() - trips.get(i - 1).ends())
                .reduce(usual.turnaroundS(), Math::min);
        return new Duty(
                trips,
                block,
                new Stock(
                        usual.lengthM(),
                        usual.speedKmh(),
                        usual.acceleration(),
                        usual.braking(),
                        dwell,
                        Math.max(dwell, turnaround),
                        usual.seats(),
                        usual.standing(),
                        0));
    }

    /** The earliest that it can leave a call, having come to rest there at {@code arrived}. */
    double leaves(int trip, int call, double arrived) {
        Call at = trips.get(trip).calls().get(call);
        if (!at.stops()) {
            return arrived;
        }
        return Math.max(at.departure().seconds(), arrived + (call == 0 ? stock.turnaroundS() : stock.dwellS()));
    }
}
