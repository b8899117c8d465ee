package perron.core.railway.scenario;

import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import perron.core.railway.id.JunctionId;
import perron.core.railway.id.LineId;
import perron.core.railway.id.PlaceId;
import perron.core.railway.id.StationId;
import perron.core.railway.net.Line;
import perron.core.railway.net.RailNet;
import perron.core.railway.timetable.Journey;

/** Warns, once for each line, where a train that waits at the line's end would still be on the switches behind it. */
final class ShortLineWarnings {
    private final RailNet net;
    private final Problems problems;
    private final Set<LineId> warned = new HashSet<>();

    ShortLineWarnings(RailNet net, Problems problems) {
        this.net = net;
        this.problems = problems;
    }

    void check(Journey journey, int trainM) {
        List<PlaceId> places = journey.route().places();
        for (int i = 1; i < places.size(); i += 2) {
            Line line = net.line((LineId) places.get(i));
            PlaceId behind = places.get(i - 1);
            OptionalInt switchesM = switchesM(behind, line.id());
            if (switchesM.isEmpty() || line.unsignalled()) {
                continue;
            }
            int clearM = Math.max(0, line.lengthM() - switchesM.getAsInt());
            if (clearM < trainM && warned.add(line.id())) {
                problems.of(line, "line " + line.id())
                        .warn(
                                Problem.Kind.SHORT_LINE,
                                "length_m",
                                "has " + clearM + " m clear of the switches of " + behind
                                        + ", and the train of journey " + journey.id() + " is " + trainM + " m long",
                                "while it waits for " + places.get(i + 1) + " it blocks them");
            }
        }
    }

    /** How far the switches of a station or junction reach into a line, at the least; empty if it has no sections there. */
    private OptionalInt switchesM(PlaceId node, LineId line) {
        if (node instanceof JunctionId junction) {
            return net.junction(junction).hasSections() ? OptionalInt.of(0) : OptionalInt.empty();
        }
        return net.station((StationId) node).throat().stream()
                .filter(way -> way.line().equals(line))
                .mapToInt(way -> way.switches().lengthM())
                .min();
    }
}
