package perron.core.railway.routing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import perron.core.railway.id.LineId;
import perron.core.railway.id.NodeId;
import perron.core.railway.id.PlaceId;
import perron.core.railway.net.Route;

/**
 * A prefix of a route, as a linked list from its last step.
 *
 * @param line by which it came to {@code node}; null at the start
 * @param leg the number of the last waypoint that it has reached
 */
record PartialRoute(@Nullable PartialRoute before, @Nullable LineId line, NodeId node, int leg, RouteCost cost) {
    /** Of equally long routes, that with the fewest lines run towards their {@code from} end is taken ... */
    static final long AGAINST_THE_LINE = 1;
    /** ... unless it misses a platform that the timetable names. */
    static final long MISSED_PLATFORM = 1 << 10;

    /** Whether this leg has been at a node already (item 24). */
    boolean hasBeenAt(NodeId other) {
        for (PartialRoute step = this; step != null && step.leg == leg; step = step.before) {
            if (step.node.equals(other)) {
                return true;
            }
        }
        return false;
    }

    Set<NodeId> nodesOfLeg() {
        Set<NodeId> nodes = new HashSet<>();
        for (PartialRoute step = this; step != null && step.leg == leg; step = step.before) {
            nodes.add(step.node);
        }
        return nodes;
    }

    Route route() {
        List<PlaceId> places = new ArrayList<>();
        for (PartialRoute step = this; step != null; step = step.before) {
            places.add(step.node);
            if (step.line != null) {
                places.add(step.line);
            }
        }
        Collections.reverse(places);
        return new Route(places);
    }
}
