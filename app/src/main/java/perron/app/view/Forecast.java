package perron.app.view;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import perron.core.fault.Fault;
import perron.core.history.Hindrance;
import perron.core.id.TrainId;
import perron.core.itinerary.Course;
import perron.core.itinerary.Step;
import perron.core.net.Track;
import perron.core.passenger.Progress;
import perron.core.time.Time;
import perron.core.timetable.Call;
import perron.core.timetable.Journey;
import perron.core.timetable.Train;
import perron.core.train.Extent;
import perron.core.train.Service;
import perron.core.train.TrainState;

/**
 * When a train will make the calls that lie ahead of it, if nothing new hinders it. It keeps to the motion that it has
 * planned, waits out what is known to hold it and the closures on its way, and then makes up what time it can.
 */
final class Forecast {
    /** A first call has its departure as its arrival, and a last call the other way round. */
    record Expected(Time arrival, Time departure) {}

    private final Moment moment;
    private final Train train;
    private final @Nullable TrainState state;

    Forecast(Moment moment, Train train, @Nullable TrainState state) {
        this.moment = moment;
        this.train = train;
        this.state = state;
    }

    /** The journey that it runs or runs next, by its place among the train's; their number once all are behind it. */
    int current() {
        if (state == null) {
            // One that has been due to leave and has no state is not waiting, but forgotten.
            return Working.of(train).anyMatch(first -> first.starts().isBefore(moment.time()))
                    ? train.journeys().size()
                    : 0;
        }
        return switch (state.service().stage()) {
            case FINISHED -> train.journeys().size();
            case ENDED -> state.service().journey() + 1;
            default -> state.service().journey();
        };
    }

    boolean isUnderWay(int journey) {
        return isAt(journey, Service.Stage.RUNNING) || isAt(journey, Service.Stage.STANDING);
    }

    boolean standsAt(int journey, int call) {
        return state != null
                && isAt(journey, Service.Stage.STANDING)
                && state.service().call() == call;
    }

    Course course(int journey) {
        Course revised = state == null ? null : state.courses().get(journey);
        return revised != null ? revised : Course.planned(train.journeys().get(journey));
    }

    /** The calls of a journey that it has yet to make or to leave, by their number. */
    NavigableMap<Integer, Expected> calls(int journey) {
        NavigableMap<Integer, Expected> calls = new TreeMap<>();
        Time free = heldUntil(new HashMap<>());
        if (state != null && state.service().stage() == Service.Stage.ENDED) {
            free = Time.max(free, state.service().since().plus(train.stock().turnaroundS()));
        }
        for (int index = current(); index <= journey; index++) {
            calls = calls(index, free);
            if (!calls.isEmpty()) {
                free = calls.lastEntry().getValue().arrival().plus(train.stock().turnaroundS());
            }
        }
        return calls;
    }

    private NavigableMap<Integer, Expected> calls(int index, Time free) {
        Journey journey = train.journeys().get(index);
        Course course = course(index);
        int first = state != null && isUnderWay(index) ? state.service().call() : 0;
        List<Integer> ahead = first == Step.NO_CALL
                ? List.of()
                : course.calls().stream().filter(call -> call >= first).toList();
        NavigableMap<Integer, Expected> calls = new TreeMap<>();
        if (ahead.isEmpty()) {
            return calls;
        }
        Way way = new Way(moment.railway().net(), journey, course);
        int stop = ahead.get(0);
        if (state != null && isAt(index, Service.Stage.RUNNING)) {
            stop = approach(journey, way, ahead, state, calls);
        } else {
            Time departure = leaving(journey, way, stop, free);
            calls.put(stop, new Expected(departure, departure));
        }
        for (int call : ahead.subList(calls.size(), ahead.size())) {
            int runS = runS(journey, stop, call);
            Time unhindered = requireNonNull(calls.get(stop)).departure().plus(runS);
            Time reached = Time.max(unhindered, throughClosures(way, stop, call, way.of(stop), runS));
            calls.put(call, calling(journey, way, call, reached, call == course.lastCall()));
            stop = journey.calls().get(call).stops() ? call : stop;
        }
        return calls;
    }

    /** Enters the calls of a running train up to its next stop, and gives that. */
    private int approach(
            Journey journey, Way way, List<Integer> ahead, TrainState running, Map<Integer, Expected> calls) {
        int last = ahead.get(ahead.size() - 1);
        int stop = ahead.stream()
                .filter(call -> journey.calls().get(call).stops())
                .findFirst()
                .orElse(last);
        int before = Math.max(0, Math.min(running.onboard().progress().call(), stop - 1));
        int runS = runS(journey, before, stop);
        Time arrival = running.motion().stops();
        if (running.authority().heldBy() != null || isBrokenDown(running) || !arrival.isAfter(moment.time())) {
            arrival = Time.max(arrival, heldUntil(new HashMap<>()))
                    .plus((int) Math.round(runS * shareLeft(way, before, stop, running)));
        }
        List<Extent> held = running.authority().held();
        if (!held.isEmpty()) {
            int granted = way.next(held.get(held.size() - 1).piece().track().part(), way.of(before));
            arrival = Time.max(arrival, throughClosures(way, before, stop, granted, runS));
        }
        int lateS = Math.max(0, arrival.since(journey.calls().get(stop).arrival()));
        for (int pass : ahead.subList(0, ahead.indexOf(stop))) {
            Time passing = Time.max(
                    journey.calls().get(pass).arrival().plus(lateS),
                    moment.time().plus(1));
            calls.put(pass, new Expected(passing, passing));
        }
        calls.put(stop, calling(journey, way, stop, arrival, stop == last));
        return stop;
    }

    private Expected calling(Journey journey, Way way, int call, Time reached, boolean last) {
        Call planned = journey.calls().get(call);
        Time arrival = Time.max(planned.arrival(), reached);
        return new Expected(
                arrival,
                planned.stops() && !last
                        ? leaving(journey, way, call, arrival.plus(train.stock().dwellS()))
                        : arrival);
    }

    /** A train waits on its platform for a closed line that begins there. */
    private Time leaving(Journey journey, Way way, int call, Time ready) {
        return Time.max(
                Time.max(journey.calls().get(call).departure(), ready),
                moment.closures().opens(way, way.of(call) + 1));
    }

    /**
     * The earliest that the closures between a stop and a later call let it reach that; zero if there are none.
     *
     * @param cleared the position up to which the way is its own already
     */
    private Time throughClosures(Way way, int stop, int call, int cleared, int runS) {
        Time reached = Time.ZERO;
        int end = way.of(call);
        for (int position = cleared + 1; cleared != Way.NOWHERE && position < end; position++) {
            Time opens = moment.closures().opens(way, position);
            if (opens.isAfter(moment.time())) {
                double share = (double) way.lengthM(position, end + 1) / way.lengthM(way.of(stop) + 1, end + 1);
                reached = Time.max(reached, opens.plus((int) Math.round(runS * share)));
            }
        }
        return reached;
    }

    /** The least time from a stop to a later call. */
    private int runS(Journey journey, int from, int to) {
        List<Integer> least = moment.leastS(train, journey);
        int seconds = least.get(to);
        for (int call = from + 1; call < to; call++) {
            seconds += journey.calls().get(call).stops() ? least.get(call) : 0;
        }
        return seconds;
    }

    /** How much of the distance from its last call to its next stop is left from where a train comes to rest. */
    private double shareLeft(Way way, int before, int stop, TrainState running) {
        TrainState.Position head = running.position(moment.time()).orElse(null);
        int start = way.of(before);
        int here = head == null ? Way.NOWHERE : way.next(head.track().part(), start);
        int end = way.of(stop);
        if (head == null || start == Way.NOWHERE || here == Way.NOWHERE || end == Way.NOWHERE) {
            return 1;
        }
        double runM = way.lengthM(start + 1, here) + (here == start ? 0 : intoM(head));
        runM += (running.motion().end().mm()
                        - running.motion().at(moment.time()).mm())
                / 1000.0;
        return Math.max(0, 1 - runM / Math.max(1, way.lengthM(start + 1, end + 1)));
    }

    private int intoM(TrainState.Position head) {
        if (head.track() instanceof Track.Stretch block) {
            int lengthM = moment.railway().net().lengthM(block.part());
            return (block.forward() ? block.fromM() : lengthM - block.fromM()) + head.intoM();
        }
        return head.intoM();
    }

    /**
     * The earliest that it can move off, as far as is known. A hindrance with no known end may end at once.
     *
     * @param known the answers for the trains of its queue so far
     */
    private Time heldUntil(Map<TrainId, Time> known) {
        Time until = moment.time().plus(1);
        if (state == null) {
            return until;
        }
        Progress progress = state.onboard().progress();
        Hindrance heldBy = state.authority().heldBy();
        if (heldBy != null && heldBy.fault() != null) {
            until = Time.max(until, endOf(heldBy.fault(), heldBy.until()));
        }
        if (heldBy != null) {
            // Trains may wait for each other in a ring.
            known.put(train.id(), until);
            until = Time.max(until, firstToMove(heldBy.trains(), known));
        }
        for (Fault fault : state.faults()) {
            if (fault instanceof Fault.TrainBreakdown breakdown) {
                until = Time.max(until, endOf(fault.id(), breakdown.span().until()));
            } else if (fault instanceof Fault.LateDeparture) {
                until = Time.max(until, progress.stalledUntil());
            }
        }
        return state.service().stage() == Service.Stage.STANDING
                ? Time.max(
                        until, Time.max(state.service().ready(), state.onboard().detainedUntil()))
                : until;
    }

    /** It cannot move before one of the trains that it waits for does. */
    private Time firstToMove(List<TrainId> ahead, Map<TrainId, Time> known) {
        for (TrainId other : ahead) {
            if (!known.containsKey(other)) {
                TrainState its = moment.state(other);
                boolean stands = its != null && !its.motion().stops().isAfter(moment.time());
                known.put(
                        other,
                        stands ? moment.forecast(moment.railway().train(other)).heldUntil(known) : Time.ZERO);
            }
        }
        return ahead.stream()
                .map(other -> known.getOrDefault(other, Time.ZERO))
                .min(Comparator.naturalOrder())
                .orElse(Time.ZERO);
    }

    /** A fault that has been lifted ends sooner than the train was told. */
    private Time endOf(String id, @Nullable Time told) {
        return told == null || Closures.isLifted(moment.railway(), id, moment.time()) ? Time.ZERO : told;
    }

    static boolean isBrokenDown(TrainState state) {
        return state.faults().stream().anyMatch(Fault.TrainBreakdown.class::isInstance);
    }

    private boolean isAt(int journey, Service.Stage stage) {
        return state != null
                && state.service().journey() == journey
                && state.service().stage() == stage;
    }
}
