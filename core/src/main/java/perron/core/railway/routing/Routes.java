package perron.core.railway.routing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import perron.core.railway.id.JunctionId;
import perron.core.railway.id.LineId;
import perron.core.railway.id.NodeId;
import perron.core.railway.id.PlaceId;
import perron.core.railway.id.StationId;
import perron.core.railway.net.Line;
import perron.core.railway.net.RailNet;
import perron.core.railway.net.Route;

/**
 * The routes of a net (items 21-25 and 34-37). They keep to one-way lines, to the ways of junctions and to the lines
 * that platforms connect. They run against a normal direction only where they must, and then for the fewest metres. Of
 * equally long ones, those that run lines from their {@code from} end come first.
 */
public final class Routes {
    public sealed interface Outcome {
        record Found(Route route) implements Outcome {}

        /** No route gets beyond the waypoint of this number. */
        record Blocked(int waypoint) implements Outcome {}
    }

    /** All routes that begin with {@code prefix}; {@code best} is the shortest of them, once it is known. */
    private record Branch(
            PartialRoute prefix, RouteCost bound, @Nullable PartialRoute best, int number) {}

    private final RailNet net;

    public Routes(RailNet net) {
        this.net = net;
    }

    /** The shortest route by these stations, which reverses only at a stop and is not circular from one to the next. */
    public Outcome through(List<Waypoint> waypoints) {
        RouteSearch search = new RouteSearch(net, waypoints);
        PartialRoute found = search.complete(search.start());
        return found == null ? new Outcome.Blocked(search.furthestLeg()) : new Outcome.Found(found.route());
    }

    /** The routes between two stations that are not circular, shortest first, up to a number (items 25 and 36). */
    public List<Route> all(StationId from, StationId to, int limit) {
        return between(from, to, limit, false);
    }

    /** All routes of the least length, up to a number (item 37). */
    public List<Route> shortest(StationId from, StationId to, int limit) {
        return between(from, to, limit, true);
    }

    /**
     * Why a route is not well-formed (item 22): the first two neighbours that do not adjoin, or that a train cannot
     * run. What a train can do within a station depends on the train, and is left to {@link Waypoint}.
     */
    public Optional<String> flaw(Route route) {
        List<PlaceId> places = route.places();
        for (int i = 1; i < places.size(); i++) {
            PlaceId a = places.get(i - 1);
            PlaceId b = places.get(i);
            if (a instanceof LineId == b instanceof LineId) {
                return Optional.of(a + " and " + b
                        + (a instanceof LineId ? " have no station or junction" : " have no line") + " between them");
            }
            Line line = net.line((LineId) (a instanceof LineId ? a : b));
            NodeId node = (NodeId) (a instanceof LineId ? b : a);
            if (!line.from().equals(node) && !line.to().equals(node)) {
                return Optional.of(
                        "line " + line.id() + " joins " + line.from() + " and " + line.to() + ", not " + node);
            }
            if (b instanceof LineId && !line.mayEnterAt(node)) {
                return Optional.of("line " + line.id() + " is one-way, from " + line.from() + " to " + line.to());
            }
            PlaceId before = i > 1 ? places.get(i - 2) : null;
            if (a instanceof LineId && b.equals(before)) {
                return Optional.of("it turns back on line " + a + ", and trains reverse only in stations");
            }
            if (a instanceof JunctionId junction
                    && before instanceof LineId in
                    && !net.leads(in, junction, line.id())) {
                return Optional.of((net.junction(junction).hasSections() ? "no way" : "no state") + " of junction " + a
                        + " leads from " + in + " to " + b);
            }
        }
        return Optional.empty();
    }

    /** Lawler's method: each route found splits the rest of its branch into smaller ones, searched when promising. */
    private List<Route> between(StationId from, StationId to, int limit, boolean onlyShortest) {
        RouteSearch search = new RouteSearch(net, List.of(end(from), end(to)));
        Queue<Branch> branches = new PriorityQueue<>(Comparator.comparing(Branch::bound)
                .thenComparing(branch -> branch.best == null)
                .thenComparingInt(Branch::number));
        int number = 0;
        branches.add(new Branch(search.start(), RouteCost.NOTHING, null, number++));
        List<Route> routes = new ArrayList<>();
        RouteCost most = RouteCost.INFINITE;
        while (routes.size() < limit
                && !branches.isEmpty()
                && branches.element().bound.isBelow(most)) {
            Branch branch = branches.remove();
            PartialRoute best = branch.best;
            if (best == null) {
                best = search.complete(branch.prefix);
                if (best != null) {
                    branches.add(new Branch(branch.prefix, best.cost(), best, branch.number));
                }
                continue;
            }
            routes.add(best.route());
            most = new RouteCost(
                    best.cost().wrongLineM(), onlyShortest ? best.cost().metres() : Long.MAX_VALUE, Long.MAX_VALUE);
            for (PartialRoute step = best;
                    branch.prefix.cost().isBelow(step.cost());
                    step = requireNonNull(step.before())) {
                for (PartialRoute other : search.steps(requireNonNull(step.before()))) {
                    if (!Objects.equals(other.line(), step.line())) {
                        RouteCost bound = search.bound(other);
                        branches.add(
                                new Branch(other, bound.isBelow(best.cost()) ? best.cost() : bound, null, number++));
                    }
                }
            }
        }
        return routes;
    }

    private Waypoint end(StationId station) {
        return new Waypoint(net.station(station), net.station(station).tracks(), true, null);
    }
}
