package perron.config.gtfs.layout;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import perron.config.gtfs.feed.FeedHop;
import perron.config.gtfs.feed.Trip;
import perron.core.railway.id.StationId;

/**
 * The side of a station at which each of its links ends, inferred from how trains run through. Links that no train
 * joins, as where two metro lines cross, belong to separate railways within the station.
 */
public final class Sides {
    /** @param line the way to one neighbour, which stands for all those that trains join through the station */
    public record Side(FeedHop line, boolean far) {
        public Side opposite() {
            return new Side(line, !far);
        }
    }

    /** A movement through a station, given by the links on either side. */
    private record Movement(FeedHop one, FeedHop other) {
        static Movement of(FeedHop a, FeedHop b) {
            return FeedHop.BY_IDS.compare(a, b) <= 0 ? new Movement(a, b) : new Movement(b, a);
        }
    }

    private final Map<FeedHop, Side> sides = new HashMap<>();
    private final Set<Side> reversals = new HashSet<>();

    /** @param patterns one trip of each kind */
    public Sides(List<Trip> patterns, Rings rings, LinkGraph graph) {
        Map<StationId, Map<Movement, Integer>> movements = new HashMap<>();
        BiConsumer<FeedHop, FeedHop> count = (back, on) -> movements
                .computeIfAbsent(on.from(), station -> new LinkedHashMap<>())
                .merge(Movement.of(back, on), 1, Integer::sum);
        for (Trip trip : patterns) {
            List<FeedHop> steps = IntStream.rangeClosed(1, trip.lastCall())
                    .mapToObj(call -> graph.steps(trip.hopTo(call)))
                    .flatMap(List::stream)
                    .toList();
            for (int i = 1; i < steps.size(); i++) {
                count.accept(steps.get(i - 1).reversed(), steps.get(i));
            }
        }
        rings.throughMovements().forEach(ways -> count.accept(ways.get(0), ways.get(1)));
        movements.forEach((station, counts) -> settle(station, counts, graph));
    }

    /** The side at which a way leaves its station. */
    public Side of(FeedHop way) {
        Side side = sides.get(way);
        return side != null ? side : new Side(way, false);
    }

    /** Whether some train comes in and goes out at this side in the course of a journey. */
    boolean reversesAt(Side side) {
        return reversals.contains(side);
    }

    /** The commonest movements go straight through. One that they leave on a single side is a reversal. */
    private void settle(StationId station, Map<Movement, Integer> counts, LinkGraph graph) {
        List<Movement> commonest = counts.keySet().stream()
                .sorted(Comparator.comparing(counts::get, Comparator.reverseOrder()))
                .toList();
        for (Movement movement : commonest) {
            Side in = of(movement.one());
            Side out = of(movement.other());
            if (in.line().equals(out.line())) {
                continue;
            }
            for (Link link : graph.linksAt(station)) {
                Side side = of(link.from(station));
                if (side.line().equals(out.line())) {
                    sides.put(link.from(station), new Side(in.line(), (side.far() == out.far()) != in.far()));
                }
            }
        }
        commonest.stream()
                .filter(movement -> of(movement.one()).equals(of(movement.other())))
                .forEach(movement -> reversals.add(of(movement.one())));
    }
}
