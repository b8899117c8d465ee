package perron.app.view;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import perron.core.fault.Fault;
import perron.core.id.LineId;
import perron.core.id.NodeId;
import perron.core.net.RailNet;
import perron.core.scenario.Railway;
import perron.core.time.Time;

/** The lines that are closed at a moment and are known to open again. */
final class Closures {
    private final RailNet net;
    private final Map<LineId, Time> ends = new HashMap<>();

    Closures(Railway railway, Time time) {
        this.net = railway.net();
        for (Fault fault : railway.scenario().faults()) {
            if (fault instanceof Fault.LineClosure closure && closure.span().covers(time)) {
                Time until = closure.span().until();
                if (until != null && !isLifted(railway, fault.id(), time)) {
                    closure.lines().forEach(line -> ends.merge(line, until, Time::max));
                }
            }
        }
    }

    static boolean isLifted(Railway railway, String fault, Time time) {
        Time lifted = railway.lifted().get(fault);
        return lifted != null && !lifted.isAfter(time);
    }

    /** When a train can go on at a position of its way, by the line there or one beside it; zero if it can now. */
    Time opens(Way way, int position) {
        LineId closed = way.line(position).filter(ends::containsKey).orElse(null);
        if (closed == null) {
            return Time.ZERO;
        }
        NodeId from = (NodeId) way.place(position - 1);
        NodeId to = net.line(closed).otherEnd(from);
        return net.linesAt(from).stream()
                .filter(line -> line.mayEnterAt(from) && line.otherEnd(from).equals(to))
                .map(line -> ends.getOrDefault(line.id(), Time.ZERO))
                .min(Comparator.naturalOrder())
                .orElse(Time.ZERO);
    }
}
