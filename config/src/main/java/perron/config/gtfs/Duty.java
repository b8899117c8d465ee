package perron.config.gtfs;

import java.util.List;
import java.util.stream.IntStream;
import perron.core.id.TrainId;
import perron.core.timetable.Call;
import perron.core.timetable.Stock;

/** The trips that one train makes in a day, in order. */
record Duty(TrainId id, List<Trip> trips, Stock stock) {
    private static final int SHORTEST_DWELL_S = 10;
    private static final double BRISKEST = 1.5;

    /** The train stands no longer at the least than its own timetable shows that it can. */
    static Duty of(TrainId id, List<Trip> trips) {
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
                id,
                trips,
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

    /** The same duty for a train that is as nimble as any that carries standing passengers. */
    Duty brisker() {
        return new Duty(
                id,
                trips,
                new Stock(
                        stock.lengthM(),
                        stock.speedKmh(),
                        BRISKEST,
                        BRISKEST,
                        SHORTEST_DWELL_S,
                        stock.turnaroundS(),
                        stock.seats(),
                        stock.standing(),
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
