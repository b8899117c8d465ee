package perron.core.analysis.forecast;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import perron.core.railway.fault.Fault;
import perron.core.railway.fault.Faults;
import perron.core.railway.id.LineId;
import perron.core.railway.id.NodeId;
import perron.core.railway.net.Line;
import perron.core.railway.net.RailNet;
import perron.core.railway.net.Track;
import perron.core.railway.scenario.Railway;
import perron.core.railway.time.Time;

/** What is known of the lines at a moment: which are closed and when they open again, and which are slowed. */
final class TrackFaults {
    private final RailNet net;
    private final Faults inForce;
    private final Map<LineId, Time> ends = new HashMap<>();

    TrackFaults(Railway railway, Time time) {
        this.net = railway.net();
        List<Fault> faults = railway.faults(time).stream()
                .filter(fault ->
                        fault instanceof Fault.OnLines onLines && onLines.span().covers(time))
                .toList();
        this.inForce = new Faults(faults);
        for (Fault fault : faults) {
            if (fault instanceof Fault.LineClosure closure) {
                Time until = closure.span().until();
                if (until != null) {
                    closure.lines().forEach(line -> ends.merge(line, until, Time::max));
                }
            }
        }
    }

    static boolean isLifted(Railway railway, String fault, Time time) {
        Time lifted = railway.lifted().get(fault);
        return lifted != null && !lifted.isAfter(time);
    }

    /** The speed that faults allow on a line at this moment or a later one, unless another fault begins. */
    double restrictionKmh(Line line, Time time) {
        return inForce.restrictionKmh(line, time);
    }

    /** When a train can take a track, or a line beside it; zero if it can now. */
    Time opens(Track track) {
        if (!(track instanceof Track.Stretch stretch) || !ends.containsKey(stretch.part())) {
            return Time.ZERO;
        }
        Line closed = net.line(stretch.part());
        NodeId from = stretch.forward() ? closed.from() : closed.to();
        NodeId to = closed.otherEnd(from);
        return net.linesAt(from).stream()
                .filter(line -> line.mayEnterAt(from) && line.otherEnd(from).equals(to))
                .map(line -> ends.getOrDefault(line.id(), Time.ZERO))
                .min(Comparator.naturalOrder())
                .orElse(Time.ZERO);
    }
}
