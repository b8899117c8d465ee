package perron.config.gtfs.layout;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import perron.config.gtfs.assumptions.Assumptions;
import perron.config.gtfs.assumptions.ServiceKind;
import perron.config.gtfs.assumptions.TrainAssumptions;
import perron.config.gtfs.feed.FeedHop;
import perron.config.gtfs.feed.Trip;
import perron.core.railway.id.TrainId;
import perron.core.railway.timetable.Call;
import perron.core.railway.timetable.Stock;

/**
 * The trips that one train makes in a day, in order.
 *
 * @param standsFrom when it is at its first station, which for a detached portion is when the whole train came in
 * @param assumed what is assumed of the trains of its route, from which its own stock is derived
 * @param standsUntil when it is gone from its last, which for a portion that is attached is when the whole train leaves
 */
public record Duty(
        TrainId id,
        List<Trip> trips,
        Stock stock,
        int priority,
        TrainAssumptions assumed,
        int standsFrom,
        int standsUntil) {
    public static final int MIN_DWELL_S = 10;
    private static final double MAX_ACCELERATION = 1.5;

    /** Makes a duty whose least dwell and turnaround are no longer than the shortest in its own timetable. */
    static Duty of(
            TrainId id, List<Trip> trips, int standsFrom, int standsUntil, LinkGraph graph, Assumptions assumptions) {
        TrainAssumptions assumed = assumptions.trains(trips.get(0));
        Stock usual = assumed.stock();
        int dwell = trips.stream()
                .flatMap(trip -> trip.calls().stream())
                .mapToInt(call -> call.departure().since(call.arrival()))
                .filter(seconds -> seconds >= MIN_DWELL_S)
                .reduce(usual.dwellS(), Math::min);
        IntStream layovers = IntStream.range(1, trips.size())
                .map(i -> trips.get(i).starts() - trips.get(i - 1).ends());
        IntStream reversals = trips.stream()
                .flatMapToInt(trip -> IntStream.range(1, trip.lastCall())
                        .filter(call -> graph.reversesAt(trip, call))
                        .mapToObj(trip.calls()::get)
                        .mapToInt(call -> Math.max(dwell, call.departure().since(call.arrival()))));
        int turnaround = IntStream.concat(layovers, reversals).reduce(usual.turnaroundS(), Math::min);
        return new Duty(
                id,
                trips,
                usual.withDwellS(dwell).withTurnaroundS(turnaround),
                priority(trips, graph, assumptions),
                assumed,
                standsFrom,
                standsUntil);
    }

    /** A train has one priority all day: that of most of its journeys, and the higher of two that are as common. */
    private static int priority(List<Trip> trips, LinkGraph graph, Assumptions assumptions) {
        Map<Integer, Integer> journeys = new TreeMap<>(Comparator.reverseOrder());
        for (Trip trip : trips) {
            int links = 0;
            double metres = 0;
            for (int call = 1; call <= trip.lastCall(); call++) {
                for (FeedHop step : graph.steps(trip.hopTo(call))) {
                    links++;
                    metres += graph.link(step).lengthM;
                }
            }
            journeys.merge(assumptions.priority(trip, ServiceKind.of(trip, links, metres)), 1, Integer::sum);
        }
        return Collections.max(journeys.entrySet(), Map.Entry.comparingByValue())
                .getKey();
    }

    /**
     * The same duty for a train that accelerates and brakes as hard as standing passengers allow, and stops briefly. What
     * the user has set stays as it is.
     */
    public Duty brisker() {
        Stock quick = assumed.stockIsGiven()
                ? stock
                : stock.withAcceleration(MAX_ACCELERATION).withBraking(MAX_ACCELERATION);
        return with(assumed.dwellIsGiven() ? quick : quick.withDwellS(MIN_DWELL_S));
    }

    /** Stock that the user has chosen keeps its own top speed. */
    public Duty limitedTo(double speedKmh) {
        return assumed.stockIsGiven() ? this : with(stock.withSpeedKmh(speedKmh));
    }

    private Duty with(Stock other) {
        return new Duty(id, trips, other, priority, assumed, standsFrom, standsUntil);
    }

    /** The earliest that it can leave a call, having come to rest there at {@code arrived}. */
    public double leaves(int trip, int call, double arrived) {
        Call at = trips.get(trip).calls().get(call);
        if (!at.stops()) {
            return arrived;
        }
        return Math.max(at.departure().seconds(), arrived + (call == 0 ? stock.turnaroundS() : stock.dwellS()));
    }
}
