package perron.core.railway.routing;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import perron.core.railway.id.JunctionId;
import perron.core.railway.id.LineId;
import perron.core.railway.id.StationId;
import perron.core.railway.net.Line;
import perron.core.railway.net.RailNet;

/** Finds the lines that a user means by "between A and B": all tracks, in both directions. */
public final class Corridor {
    private Corridor() {}

    /**
     * The lines that join two stations with no station between. If there are none, those from station to station along
     * the shortest route each way, with any that bypass some of these stations. Empty if no route joins them.
     */
    public static List<LineId> lines(RailNet net, StationId a, StationId b) {
        Set<LineId> lines = joining(net, Set.of(a, b));
        if (lines.isEmpty()) {
            Routes routes = new Routes(net);
            lines = joining(
                    net,
                    Stream.concat(routes.shortest(a, b, 1).stream(), routes.shortest(b, a, 1).stream())
                            .flatMap(route -> route.places().stream())
                            .filter(StationId.class::isInstance)
                            .map(StationId.class::cast)
                            .collect(Collectors.toSet()));
        }
        return net.lines().stream().map(Line::id).filter(lines::contains).toList();
    }

    /** The lines by which a train gets from one of these stations to another through junctions alone. */
    private static Set<LineId> joining(RailNet net, Set<StationId> stations) {
        Set<LineId> lines = new HashSet<>();
        for (StationId station : stations) {
            LineRun.between(
                            LineRun.leaving(net, station),
                            run -> run.toward() instanceof JunctionId ? run.onward(net) : Stream.of(),
                            run -> run.toward() instanceof StationId end
                                    && stations.contains(end)
                                    && !end.equals(station))
                    .forEach(run -> lines.add(run.line()));
        }
        return lines;
    }
}
