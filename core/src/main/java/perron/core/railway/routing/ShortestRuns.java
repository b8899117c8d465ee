package perron.core.railway.routing;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import perron.core.railway.id.LineId;
import perron.core.railway.id.NodeId;
import perron.core.railway.id.PlaceId;
import perron.core.railway.id.StationId;
import perron.core.railway.net.Line;
import perron.core.railway.net.RailNet;
import perron.core.railway.net.Route;
import perron.core.railway.net.Station;

/**
 * The shortest runs from one station to all others for a train that does not stop on the way, and so cannot reverse.
 * They keep to normal directions where they can.
 * One search serves every destination, where {@link Routes} would make one for each.
 */
public final class ShortestRuns {
    /** A line that has been run to its end at {@code node}. */
    private record Run(
            Line line,
            NodeId node,
            RouteCost cost,
            @Nullable Run before,
            int number) {}

    private final StationId origin;
    private final Map<NodeId, Run> arrivals = new HashMap<>();

    public ShortestRuns(RailNet net, StationId origin, int trainLengthM) {
        this.origin = origin;
        Queue<Run> open = new PriorityQueue<>(Comparator.comparing(Run::cost).thenComparingInt(Run::number));
        Set<List<PlaceId>> taken = new HashSet<>();
        for (Line line : net.linesAt(origin)) {
            if (line.mayEnterAt(origin) && canStand(net.station(origin), line.id(), trainLengthM)) {
                taken.add(List.of(origin, line.id()));
                open.add(new Run(line, line.otherEnd(origin), RouteCost.of(line, origin), null, taken.size()));
            }
        }
        while (!open.isEmpty()) {
            Run run = open.remove();
            NodeId node = run.node;
            if (node instanceof StationId station && canStand(net.station(station), run.line.id(), trainLengthM)) {
                arrivals.putIfAbsent(station, run);
            }
            // A line is as long whichever way it is reached, so the first run to lead into it is the best.
            for (Line line : node.equals(origin) ? List.<Line>of() : net.linesAt(node)) {
                List<PlaceId> entrance = List.of(node, line.id());
                if (!taken.contains(entrance) && net.leads(run.line.id(), node, line.id())) {
                    taken.add(entrance);
                    open.add(new Run(
                            line,
                            line.otherEnd(node),
                            run.cost.plusMetres(net.lengthM(node)).plus(RouteCost.of(line, node)),
                            run,
                            taken.size()));
                }
            }
        }
    }

    /** The length without the stations at its ends; {@link Long#MAX_VALUE} if there is no run. */
    public long metres(StationId to) {
        Run run = arrivals.get(to);
        return run == null ? Long.MAX_VALUE : run.cost.metres();
    }

    /** Empty if there is no run, or if the shortest turns round by a loop and so is circular (item 50). */
    public Optional<Route> route(StationId to) {
        Deque<PlaceId> places = new ArrayDeque<>();
        for (Run run = arrivals.get(to); run != null; run = run.before) {
            places.addFirst(run.node);
            places.addFirst(run.line.id());
        }
        places.addFirst(origin);
        return Optional.of(new Route(List.copyOf(places))).filter(route -> places.size() > 1 && !route.isCircular());
    }

    static boolean canStand(Station station, LineId line, int trainLengthM) {
        return station.tracks().stream().anyMatch(track -> track.fits(trainLengthM) && station.connects(track, line));
    }
}
