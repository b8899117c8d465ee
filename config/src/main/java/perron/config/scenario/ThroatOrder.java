package perron.config.scenario;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import perron.core.railway.id.LineId;
import perron.core.railway.id.NodeId;
import perron.core.railway.net.Line;
import perron.core.railway.net.Station;
import perron.core.railway.net.ThroatWay;

/**
 * A file lists a way's sections as trains meet them, so from the platform on where trains leave by the line as a rule.
 * A {@link ThroatWay} always has them from the line on.
 */
final class ThroatOrder {
    private final Map<LineId, NodeId> leftFrom = new HashMap<>();

    ThroatOrder(List<Line> lines) {
        lines.stream().filter(Line::hasNormalDirection).forEach(line -> leftFrom.put(line.id(), line.from()));
    }

    /** Turns the order of a file into that of the net, and the other way round. */
    ThroatWay turned(Station station, ThroatWay way) {
        return station.id().equals(leftFrom.get(way.line()))
                ? new ThroatWay(way.line(), way.platform(), way.switches().reversed(), way.overlap())
                : way;
    }
}
