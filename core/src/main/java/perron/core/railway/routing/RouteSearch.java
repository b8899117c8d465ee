package perron.core.railway.routing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import perron.core.railway.id.LineId;
import perron.core.railway.id.NodeId;
import perron.core.railway.id.StationId;
import perron.core.railway.net.Line;
import perron.core.railway.net.RailNet;

/**
 * An A* search for the shortest route by given waypoints that is not circular between one and the next. Where a train
 * can go on depends on the line by which it came, so the search is over lines and not over nodes.
 */
final class RouteSearch {
    /** Avoiding circles under turning rules is NP-hard; this bounds the work where they get in the way. */
    private static final int MAX_PREFIXES_PER_LINE = 16;

    private record State(int leg, @Nullable LineId line, NodeId node) {}

    private record Open(PartialRoute prefix, RouteCost bound, int number) {}

    private static final Comparator<Open> BY_BOUND =
            Comparator.comparing(Open::bound).thenComparingInt(Open::number);

    private final RailNet net;
    private final List<Waypoint> waypoints;
    private final List<Distances> legs = new ArrayList<>();
    private final long[] metresAfterLeg;
    private RouteCost cheapestCircle = RouteCost.INFINITE;
    private int furthestLeg;

    RouteSearch(RailNet net, List<Waypoint> waypoints) {
        this.net = net;
        this.waypoints = waypoints;
        for (int i = 1; i < waypoints.size(); i++) {
            legs.add(new Distances(
                    net, waypoints.get(i - 1).station(), waypoints.get(i).station()));
        }
        metresAfterLeg = new long[legs.size()];
        for (int i = legs.size() - 1; i > 0; i--) {
            metresAfterLeg[i - 1] =
                    metresAfterLeg[i] + legs.get(i).atLeastM(waypoints.get(i).station());
        }
    }

    PartialRoute start() {
        StationId first = waypoints.get(0).station();
        return new PartialRoute(null, null, first, 0, RouteCost.NOTHING.plusMetres(net.lengthM(first)));
    }

    /** The furthest leg that any search has reached, where a failed route is blocked. */
    int furthestLeg() {
        return furthestLeg;
    }

    /** The best whole route that begins with this prefix. */
    @Nullable
    PartialRoute complete(PartialRoute prefix) {
        cheapestCircle = RouteCost.INFINITE;
        PartialRoute found = search(prefix, 1);
        // One prefix for each line is enough, unless a circular route looked better: a dearer prefix might avoid it.
        boolean best = !cheapestCircle.isBelow(found == null ? RouteCost.INFINITE : found.cost());
        if (best) {
            return found;
        }
        PartialRoute other = search(prefix, MAX_PREFIXES_PER_LINE);
        return found == null || (other != null && other.cost().isBelow(found.cost())) ? other : found;
    }

    /** A lower bound on the cost of a whole route that begins with this prefix. */
    RouteCost bound(PartialRoute prefix) {
        return prefix.leg() == legs.size()
                ? prefix.cost()
                : prefix.cost()
                        .plusMetres(legs.get(prefix.leg()).atLeastM(prefix.node()) + metresAfterLeg[prefix.leg()]);
    }

    /**
     * The prefix extended by each possible next line. Of twin lines laid the same way round, the first comes first
     * going out and the last coming back, so that they too serve as double track.
     */
    List<PartialRoute> steps(PartialRoute prefix) {
        List<PartialRoute> steps = new ArrayList<>();
        List<Line> lines = net.linesAt(prefix.node());
        for (int i = 0; i < 2 * lines.size(); i++) {
            boolean forward = i < lines.size();
            Line line = lines.get(forward ? i : 2 * lines.size() - 1 - i);
            PartialRoute step = line.from().equals(prefix.node()) == forward ? step(prefix, line) : null;
            if (step != null && prefix.hasBeenAt(step.node())) {
                RouteCost circle = bound(step);
                cheapestCircle = circle.isBelow(cheapestCircle) ? circle : cheapestCircle;
            } else if (step != null) {
                steps.add(step);
            }
        }
        return steps;
    }

    private @Nullable PartialRoute search(PartialRoute from, int prefixesPerLine) {
        Map<State, List<Set<NodeId>>> settled = new HashMap<>();
        Queue<Open> open = new PriorityQueue<>(BY_BOUND);
        int number = 0;
        open.add(new Open(from, bound(from), number++));
        while (!open.isEmpty()) {
            PartialRoute prefix = open.remove().prefix;
            if (prefix.leg() == legs.size()) {
                return prefix;
            }
            furthestLeg = Math.max(furthestLeg, prefix.leg());
            List<Set<NodeId>> earlier = settled.computeIfAbsent(
                    new State(prefix.leg(), prefix.line(), prefix.node()), state -> new ArrayList<>(1));
            if (earlier.size() == prefixesPerLine
                    || !legs.get(prefix.leg())
                            .reaches(waypoints.get(prefix.leg()).station())) {
                continue;
            }
            Set<NodeId> nodes = prefixesPerLine == 1 ? Set.of() : prefix.nodesOfLeg();
            if (earlier.stream().noneMatch(nodes::containsAll)) {
                earlier.add(nodes);
                for (PartialRoute step : steps(prefix)) {
                    open.add(new Open(step, bound(step), number++));
                }
            }
        }
        return null;
    }

    private @Nullable PartialRoute step(PartialRoute prefix, Line line) {
        NodeId here = prefix.node();
        LineId in = prefix.line();
        Waypoint last = waypoints.get(prefix.leg());
        boolean atWaypoint = in == null || last.station().equals(here);
        if (!line.mayEnterAt(here) || !(atWaypoint || (in != null && net.leads(in, here, line.id())))) {
            return null;
        }
        if (atWaypoint && !last.joins(in, line.id())) {
            return null;
        }
        NodeId there = line.otherEnd(here);
        Waypoint next = waypoints.get(prefix.leg() + 1);
        boolean arrives = next.station().equals(there);
        if (arrives && !next.joins(line.id(), null)) {
            return null;
        }
        long tieBreak = (line.from().equals(here) ? 0 : PartialRoute.AGAINST_THE_LINE)
                + (atWaypoint && last.missesPreferred(null, line.id()) ? PartialRoute.MISSED_PLATFORM : 0)
                + (arrives && next.missesPreferred(line.id(), null) ? PartialRoute.MISSED_PLATFORM : 0);
        RouteCost cost = prefix.cost()
                .plus(RouteCost.of(line, here))
                .plusMetres(net.lengthM(there))
                .plusTieBreak(tieBreak);
        return new PartialRoute(prefix, line.id(), there, prefix.leg() + (arrives ? 1 : 0), cost);
    }
}
