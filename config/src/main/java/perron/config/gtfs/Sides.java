package perron.config.gtfs;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import perron.core.id.StationId;

/**
 * The side of a station at which each of its links ends, told from how trains run through. Links that no train
 * joins, as where two metro lines cross, belong to separate railways within the station.
 */
final class Sides {
    /** @param line one neighbour that stands for all those that trains join through the station */
    record Side(StationId station, StationId line, boolean far) {}

    private final Map<Hop, Side> sides = new HashMap<>();
    private final Set<Side> reversals = new HashSet<>();

    /** @param patterns one trip of each kind */
    Sides(List<Trip> patterns, LinkGraph graph) {
        Map<StationId, Map<Hop, Integer>> movements = new HashMap<>();
        for (Trip trip : patterns) {
            List<StationId> path = new ArrayList<>(List.of(trip.origin()));
            for (int i = 1; i < trip.calls().size(); i++) {
                List<StationId> hop = graph.path(trip.hopTo(i));
                path.addAll(hop.subList(1, hop.size()));
            }
            for (int i = 1; i < path.size() - 1; i++) {
                movements
                        .computeIfAbsent(path.get(i), station -> new LinkedHashMap<>())
                        .merge(new Hop(path.get(i - 1), path.get(i + 1)).either(), 1, Integer::sum);
            }
        }
        movements.forEach((station, counts) -> settle(station, counts, graph));
    }

    Side of(StationId station, StationId neighbour) {
        Side side = sides.get(new Hop(station, neighbour));
        return side != null ? side : new Side(station, neighbour, false);
    }

    /** Whether some train comes in and goes out at this side in the course of a journey. */
    boolean reversesAt(Side side) {
        return reversals.contains(side);
    }

    /** The commonest movements go straight through. One that they leave on a single side is a reversal. */
    private void settle(StationId station, Map<Hop, Integer> counts, LinkGraph graph) {
        List<Hop> commonest = counts.keySet().stream()
                .sorted(Comparator.comparing(counts::get, Comparator.reverseOrder()))
                .toList();
        for (Hop movement : commonest) {
            Side in = of(station, movement.from());
            Side out = of(station, movement.to());
            if (in.line().equals(out.line())) {
                continue;
            }
            for (Link link : graph.linksAt(station)) {
                Side side = of(station, link.otherEnd(station));
                if (side.line().equals(out.line())) {
                    sides.put(
                            new Hop(station, link.otherEnd(station)),
                            new Side(station, in.line(), (side.far() == out.far()) != in.far()));
                }
            }
        }
        commonest.stream()
                .filter(movement -> of(station, movement.from()).equals(of(station, movement.to())))
                .forEach(movement -> reversals.add(of(station, movement.from())));
    }
}
