package perron.config.gtfs.sizing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import perron.config.gtfs.feed.Stops;
import perron.config.gtfs.layout.Duty;
import perron.core.railway.id.NodeId;
import perron.core.railway.id.StationId;
import perron.core.railway.itinerary.Itinerary;
import perron.core.railway.timetable.Call;

/**
 * A train's stay at a station or junction. It has no way in where it enters the net, and none out where it leaves.
 *
 * @param from when it needs a platform or a way, which it holds {@code until} its tail has left
 */
record NodeVisit(
        NodeId node, @Nullable SectionPassage in, @Nullable SectionPassage out, int from, int until) {

    /** A station at which some train lays over for longer than this has somewhere to stable it. */
    private static final int STABLING_S = 1800;

    /** Whether the train comes by one line and leaves by another, and so neither enters the net here nor leaves it. */
    boolean goesOn() {
        return in != null && out != null;
    }

    /** The call with which it leaves, or else ends; null if it only runs through. */
    @Nullable
    Call call() {
        return out != null ? out.from : requireNonNull(in).to;
    }

    /** A train stays at one platform from one journey to the next. If the feed gives it two, the departure's holds. */
    @Nullable
    String platformCode(Stops stops) {
        Call call = call();
        String code = call == null ? null : stops.platformCode(call);
        return code == null && in != null && in.to != null ? stops.platformCode(in.to) : code;
    }

    static Set<StationId> depots(List<Duty> duties) {
        Set<StationId> depots = new HashSet<>();
        for (Duty duty : duties) {
            for (int i = 1; i < duty.trips().size(); i++) {
                if (layover(duty, i) > STABLING_S) {
                    depots.add(duty.trips().get(i).origin());
                }
            }
        }
        return depots;
    }

    /** The visits at each node, in order of time. */
    static Map<NodeId, List<NodeVisit>> all(List<TrackAllocation.DutyPassages> workings, Set<StationId> depots) {
        Map<NodeId, List<NodeVisit>> visits = new HashMap<>();
        Consumer<NodeVisit> add = visit ->
                visits.computeIfAbsent(visit.node(), node -> new ArrayList<>()).add(visit);
        for (TrackAllocation.DutyPassages working : workings) {
            Duty duty = working.duty();
            SectionPassage in = null;
            for (int trip = 0; trip < duty.trips().size(); trip++) {
                if (in != null
                        && depots.contains(duty.trips().get(trip).origin())
                        && layover(duty, trip) > Itinerary.DEPOT_LAYOVER_S) {
                    add.accept(leaving(in, duty, 0));
                    in = null;
                }
                for (List<SectionPassage> hop : working.trips().get(trip)) {
                    for (SectionPassage out : hop) {
                        int from = in == null
                                ? Math.min(out.enters() - out.heldIn, trip == 0 ? duty.standsFrom() : Integer.MAX_VALUE)
                                        - duty.stock().dwellS()
                                : in.asksForEnd();
                        add.accept(new NodeVisit(out.section.from, in, out, from, out.clearsStart()));
                        in = out;
                    }
                }
            }
            add.accept(leaving(requireNonNull(in), duty, duty.standsUntil()));
        }
        visits.values().forEach(list -> list.sort(Comparator.comparingInt(NodeVisit::from)));
        return visits;
    }

    private static NodeVisit leaving(SectionPassage in, Duty duty, int notBefore) {
        return new NodeVisit(
                in.section.to,
                in,
                null,
                in.asksForEnd(),
                Math.max(in.leaves(), notBefore) + duty.stock().dwellS());
    }

    private static int layover(Duty duty, int trip) {
        return duty.trips().get(trip).starts() - duty.trips().get(trip - 1).ends();
    }
}
