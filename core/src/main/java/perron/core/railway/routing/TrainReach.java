package perron.core.railway.routing;

import com.github.benmanes.caffeine.cache.LoadingCache;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import perron.core.railway.cache.Caches;
import perron.core.railway.id.JunctionId;
import perron.core.railway.id.LineId;
import perron.core.railway.id.NodeId;
import perron.core.railway.id.PlaceId;
import perron.core.railway.id.StationId;
import perron.core.railway.id.TrainId;
import perron.core.railway.net.RailNet;
import perron.core.railway.timetable.Call;
import perron.core.railway.timetable.Journey;
import perron.core.railway.timetable.Train;
import perron.core.railway.timetable.TrainCalendar;

/**
 * The lines, junctions and stations that each train may visit (item 20): those of its own routes, and those that a
 * diversion could take it to. A diversion keeps to one-way lines, to ways and connections, and to the networks of the
 * train's routes. It reverses only at the train's stops, and ends where the train fits. Safe on any thread.
 */
public final class TrainReach {
    /** All that a train's reach depends on. Most trains share theirs with many others. */
    private record Duty(Set<PlaceId> planned, Set<LineRun> runs, Set<StationId> stops, int lengthM) {}

    /** The diversions are worked out when they are first asked for, which for most trains is never. */
    private record Reach(Duty duty, AtomicReference<@Nullable Set<PlaceId>> all) {}

    private final RailNet net;
    private final TrainCalendar calendar;
    private final Map<Duty, Reach> byDuty = new ConcurrentHashMap<>();
    private final Map<TrainId, Reach> listed = new ConcurrentHashMap<>();
    private final LoadingCache<TrainId, Reach> repeats;
    private final Map<LineRun, List<LineRun>> throughRuns = new ConcurrentHashMap<>();

    /** Trains with different duties mostly reach the same places, and share one set of them. */
    private final Map<Set<PlaceId>, Set<PlaceId>> distinct = new ConcurrentHashMap<>();

    public TrainReach(RailNet net, TrainCalendar calendar) {
        this.net = net;
        this.calendar = calendar;
        this.repeats = Caches.bounded(calendar.busiestDay(), id -> reach(calendar.train(id)));
    }

    public boolean includes(TrainId train, PlaceId place) {
        Reach reach = reach(train);
        return reach != null
                && (reach.duty.planned.contains(place) || all(reach).contains(place));
    }

    private @Nullable Reach reach(TrainId train) {
        Reach known = listed.get(train);
        if (known != null || !calendar.has(train)) {
            return known;
        }
        return calendar.isListed(train)
                ? listed.computeIfAbsent(train, id -> reach(calendar.train(id)))
                : repeats.get(train);
    }

    private Reach reach(Train train) {
        Set<PlaceId> planned = new HashSet<>();
        Set<LineRun> runs = new HashSet<>();
        Set<StationId> stops = new HashSet<>();
        for (Journey journey : train.journeys()) {
            List<PlaceId> places = journey.route().places();
            planned.addAll(places);
            for (int i = 1; i < places.size(); i += 2) {
                runs.add(new LineRun((LineId) places.get(i), (NodeId) places.get(i + 1)));
            }
            // The stop at which a journey ends is the first of the next, if there is one.
            journey.calls().subList(0, journey.calls().size() - 1).stream()
                    .filter(Call::stops)
                    .forEach(call -> stops.add(call.station()));
        }
        return byDuty.computeIfAbsent(
                new Duty(planned, runs, stops, train.stock().lengthM()),
                duty -> new Reach(duty, new AtomicReference<>()));
    }

    private Set<PlaceId> all(Reach reach) {
        Set<PlaceId> all = reach.all.get();
        if (all == null) {
            all = distinct.computeIfAbsent(search(reach.duty), first -> first);
            reach.all.set(all);
        }
        return all;
    }

    private Set<PlaceId> search(Duty duty) {
        Set<String> networks = duty.runs.stream()
                .map(run -> net.line(run.line()).network())
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
        Predicate<LineRun> allowed = run -> {
            String network = net.line(run.line()).network();
            return network == null || networks.contains(network);
        };
        Stream<LineRun> fromStops = duty.stops.stream()
                .flatMap(stop -> LineRun.leaving(net, stop).filter(run -> canStand(stop, run.line(), duty.lengthM)));
        Set<PlaceId> places = new HashSet<>(duty.planned);
        LineRun.between(
                        Stream.concat(duty.runs.stream(), fromStops.filter(allowed)),
                        run -> throughRuns.computeIfAbsent(run, this::through).stream()
                                .filter(allowed),
                        run -> run.toward() instanceof StationId station && canStand(station, run.line(), duty.lengthM))
                .forEach(run -> places.addAll(List.of(run.line(), run.toward())));
        return places;
    }

    /** The runs that follow one with no stop between. To go back to the place that it came from, a train must stop. */
    private List<LineRun> through(LineRun run) {
        NodeId behind = net.line(run.line()).otherEnd(run.toward());
        return run.onward(net)
                .filter(next ->
                        run.toward() instanceof JunctionId || !next.toward().equals(behind))
                .toList();
    }

    private boolean canStand(StationId station, LineId line, int lengthM) {
        return ShortestRuns.canStand(net.station(station), line, lengthM);
    }
}
