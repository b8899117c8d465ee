package perron.core.delay;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import perron.core.history.Event;
import perron.core.history.Hindrance;
import perron.core.history.LoadEvent;
import perron.core.history.Recorded;
import perron.core.history.TrainEvent;
import perron.core.id.TrainId;
import perron.core.scenario.Railway;
import perron.core.time.Time;
import perron.core.timetable.Call;
import perron.core.timetable.Journey;
import perron.core.timetable.Train;

/**
 * Where one journey's delay came from.
 *
 * @param call the last at which it arrived; null if it arrived nowhere
 * @param shares they add up to its delay at that call
 * @param cancelledBy the fault or rule for which some or all of it was cancelled, if it was
 * @param stuckFor what its train was left waiting for when the run ended, if the journey was not over by then
 */
public record Explanation(
        Train train,
        Journey journey,
        @Nullable Call call,
        List<Share> shares,
        @Nullable String cancelledBy,
        @Nullable Hindrance stuckFor) {
    public int delayS() {
        return Share.sum(shares);
    }

    /** The seconds by root, as the chains give them. They add up to the delay. */
    public SortedMap<String, Integer> roots() {
        return roots(shares);
    }

    public static SortedMap<String, Integer> roots(List<Share> shares) {
        SortedMap<String, Integer> roots = new TreeMap<>();
        Deque<Share> open = new ArrayDeque<>(shares);
        while (!open.isEmpty()) {
            Share share = open.removeFirst();
            if (share.cause() instanceof Cause.Root cause) {
                roots.merge(cause.root(), share.seconds(), Integer::sum);
            }
            open.addAll(share.parts());
        }
        return roots;
    }

    /** It reads only the histories of the journey's train and of those that it waited for, however indirectly. */
    public static Explanation of(
            Railway railway, Train train, Journey journey, Function<TrainId, List<Recorded>> histories) {
        Map<TrainId, List<Recorded>> read = new HashMap<>(Map.of(train.id(), histories.apply(train.id())));
        Time end = Time.ZERO;
        String cancelledBy = null;
        Hindrance stuckFor = null;
        boolean complete = false;
        for (Recorded recorded : requireNonNull(read.get(train.id()))) {
            if (recorded.event() instanceof TrainEvent.Arrived arrived
                    && arrived.journey().equals(journey.id())) {
                end = recorded.time();
                complete = arrived.call() == journey.calls().size() - 1;
            } else if (recorded.event() instanceof TrainEvent.Cancelled cancelled
                    && cancelled.journey().equals(journey.id())) {
                cancelledBy = cancelled.cause();
            } else if (recorded.event() instanceof TrainEvent.Stuck stuck && !complete && cancelledBy == null) {
                stuckFor = stuck.by();
            }
        }
        Books books = new Books(railway, true, false);
        Call call = null;
        List<Share> shares = List.of();
        for (Recorded recorded : bearingOn(train.id(), end, id -> read.computeIfAbsent(id, histories))) {
            books.see((TrainId) recorded.part(), recorded.time(), recorded.event());
            if (recorded.part().equals(train.id())
                    && recorded.event() instanceof TrainEvent.Arrived arrived
                    && arrived.journey().equals(journey.id())) {
                call = journey.calls().get(arrived.call());
                shares = books.of(train.id()).entries();
            }
        }
        return new Explanation(train, journey, call, shares, cancelledBy, stuckFor);
    }

    /** The events up to a moment of a train and of all that it can have waited for by then. */
    private static List<Recorded> bearingOn(TrainId train, Time end, Function<TrainId, List<Recorded>> histories) {
        List<Recorded> events = new ArrayList<>();
        Set<TrainId> seen = new HashSet<>(Set.of(train));
        Deque<TrainId> open = new ArrayDeque<>(seen);
        while (!open.isEmpty()) {
            histories.apply(open.removeFirst()).stream()
                    .takeWhile(recorded -> !recorded.time().isAfter(end))
                    .forEach(recorded -> {
                        events.add(recorded);
                        waitedFor(recorded.event()).filter(seen::add).forEach(open::addLast);
                    });
        }
        events.sort(Recorded.ORDER);
        return events;
    }

    private static Stream<TrainId> waitedFor(Event event) {
        if (event instanceof TrainEvent.Held held) {
            return held.by().trains().stream();
        }
        return event instanceof LoadEvent.Detained detained ? Stream.ofNullable(detained.feeder()) : Stream.empty();
    }
}
