package perron.app.view;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import perron.core.fault.Fault;
import perron.core.fault.Faults;
import perron.core.id.JourneyId;
import perron.core.id.LineId;
import perron.core.id.NodeId;
import perron.core.id.PartId;
import perron.core.id.StationId;
import perron.core.net.Line;
import perron.core.net.RailNet;
import perron.core.net.Track;
import perron.core.result.Plain;
import perron.core.result.Words;
import perron.core.scenario.Railway;
import perron.core.time.Span;
import perron.core.time.Time;
import perron.core.timetable.Call;

/**
 * A fault, and how it stands at a moment.
 *
 * @param parts the lines, junction, station or train that it hits
 */
public record FaultView(
        String id,
        String kind,
        Status status,
        Time from,
        @Nullable Time until,
        List<? extends PartId> parts,
        String text,
        @Nullable String platform,
        @Nullable JourneyId journey,
        @Nullable StationId destination,
        @Nullable Double speedKmh,
        @Nullable Integer delayS,
        @Nullable Integer passengers) {

    public enum Status {
        COMING,
        ACTIVE,
        ENDED
    }

    /** All of a railway's, by their start. */
    static List<FaultView> all(Railway railway, Time time) {
        return railway.scenario().faults().stream()
                .flatMap(fault -> of(fault, railway, time).stream())
                .sorted(Comparator.comparing(FaultView::from))
                .toList();
    }

    static List<FaultView> inForce(Moment moment) {
        return all(moment.railway(), moment.time()).stream()
                .filter(fault -> fault.status == Status.ACTIVE)
                .toList();
    }

    boolean overlaps(Time start, Time end) {
        return from.isBefore(end) && (until == null || until.isAfter(start));
    }

    /** Empty for a late departure whose journey is not among the railway's. */
    static Optional<FaultView> of(Fault fault, Railway railway, Time time) {
        Optional<Span> span = fault instanceof Fault.LateDeparture late
                ? span(late, railway)
                : Optional.of(((Fault.Timed) fault).span());
        return span.map(known -> new FaultView(
                fault.id(),
                Plain.name(fault),
                known.covers(time) ? Status.ACTIVE : time.isBefore(known.from()) ? Status.COMING : Status.ENDED,
                known.from(),
                known.until(),
                fault instanceof Fault.LateDeparture late
                        ? List.of(late.station())
                        : List.copyOf(new Faults(List.of(fault)).parts()),
                text(fault, railway.net()),
                fault instanceof Fault.PlatformClosure closure ? closure.platform() : null,
                fault instanceof Fault.LateDeparture late ? late.journey() : null,
                fault instanceof Fault.Crowd crowd ? crowd.destination() : null,
                fault instanceof Fault.SpeedRestriction slow ? slow.speedKmh() : null,
                fault instanceof Fault.LateDeparture late ? late.delayS() : null,
                fault instanceof Fault.Crowd crowd ? crowd.passengers() : null));
    }

    /** From the planned departure until the train may leave. */
    private static Optional<Span> span(Fault.LateDeparture late, Railway railway) {
        return railway.trains().stream()
                .flatMap(train -> train.journeys().stream())
                .filter(journey -> journey.id().equals(late.journey()) && late.mayFallOn(journey.day()))
                .flatMap(journey -> journey.calls().stream())
                .filter(call -> call.station().equals(late.station()))
                .map(Call::departure)
                .min(Comparator.naturalOrder())
                .map(planned -> new Span(planned, planned.plus(Math.max(late.delayS(), late.extraDwellS()))));
    }

    /** In words that a passenger would understand. */
    private static String text(Fault fault, RailNet net) {
        if (fault instanceof Fault.LineClosure closure) {
            return "Line closed " + stretch(closure, net);
        } else if (fault instanceof Fault.SpeedRestriction slow) {
            return "Speed restricted to " + Math.round(slow.speedKmh()) + " km/h " + stretch(slow, net);
        } else if (fault instanceof Fault.SignalFailure failure) {
            return "Signal failure " + stretch(failure, net);
        } else if (fault instanceof Fault.JunctionStuck stuck) {
            return "Points stuck at junction " + stuck.junction();
        } else if (fault instanceof Fault.PlatformClosure closure) {
            return "Closure of " + net.describe(new Track.Berth(closure.station(), closure.platform()));
        } else if (fault instanceof Fault.TrainBreakdown breakdown) {
            return "Train " + breakdown.train() + " has broken down";
        } else if (fault instanceof Fault.LateDeparture late) {
            return "Journey " + late.journey() + " leaves " + name(late.station(), net) + " late";
        } else if (fault instanceof Fault.Crowd crowd) {
            return "Crowd of " + Words.number(crowd.passengers()) + " at " + name(crowd.station(), net) + " for "
                    + name(crowd.destination(), net);
        }
        return "Train " + ((Fault.SignalOverrun) fault).train() + " passes a signal at danger";
    }

    /** A stretch ends where its lines lead on to no other. */
    private static String stretch(Fault.OnLines fault, RailNet net) {
        Map<NodeId, Set<NodeId>> neighbours = new LinkedHashMap<>();
        for (LineId id : fault.lines()) {
            Line line = net.line(id);
            neighbours.computeIfAbsent(line.from(), end -> new HashSet<>()).add(line.to());
            neighbours.computeIfAbsent(line.to(), end -> new HashSet<>()).add(line.from());
        }
        List<String> ends = neighbours.entrySet().stream()
                .filter(node -> node.getValue().size() == 1)
                .map(node -> name(node.getKey(), net))
                .toList();
        return ends.size() == 2 ? "between " + Words.list(ends) : "on " + Words.list(fault.lines());
    }

    static String name(NodeId node, RailNet net) {
        return node instanceof StationId station ? net.station(station).name() : "junction " + node;
    }
}
