package perron.app.view;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import perron.core.fault.Fault;
import perron.core.history.Hindrance;
import perron.core.id.PlaceId;
import perron.core.itinerary.Course;
import perron.core.itinerary.Step;
import perron.core.net.Track;
import perron.core.passenger.Progress;
import perron.core.time.Time;
import perron.core.timetable.Call;
import perron.core.timetable.Journey;
import perron.core.timetable.Train;
import perron.core.train.Service;
import perron.core.train.TrainState;

/**
 * When a train will make the calls that lie ahead of it, if nothing new hinders it. It keeps to the motion that it has
 * planned, waits out what is known to hold it, and then makes up what time it can.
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
        Time free = heldUntil();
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
        int stop = ahead.get(0);
        if (state != null && isAt(index, Service.Stage.RUNNING)) {
            stop = approach(journey, course, ahead, state, calls);
        } else {
            Time departure = Time.max(journey.calls().get(stop).departure(), free);
            calls.put(stop, new Expected(departure, departure));
        }
        for (int call : ahead.subList(calls.size(), ahead.size())) {
            Time left = requireNonNull(calls.get(stop)).departure();
            Time reached = left.plus(runS(journey, stop, call));
            calls.put(call, calling(journey, course, call, reached));
            stop = journey.calls().get(call).stops() ? call : stop;
        }
        return calls;
    }

    /** Enters the calls of a running train up to its next stop, and gives that. */
    private int approach(
            Journey journey, Course course, List<Integer> ahead, TrainState running, Map<Integer, Expected> calls) {
        int stop = ahead.stream()
                .filter(call -> journey.calls().get(call).stops())
                .findFirst()
                .orElse(ahead.get(ahead.size() - 1));
        Time arrival = running.motion().stops();
        if (running.authority().heldBy() != null || isBrokenDown(running) || !arrival.isAfter(moment.time())) {
            arrival = Time.max(arrival, heldUntil()).plus(restS(journey, course, stop, running));
        }
        int lateS = Math.max(0, arrival.since(journey.calls().get(stop).arrival()));
        for (int pass : ahead.subList(0, ahead.indexOf(stop))) {
            Time passing = journey.calls().get(pass).arrival().plus(lateS);
            calls.put(
                    pass,
                    calling(
                            journey,
                            course,
                            pass,
                            Time.max(passing, moment.time().plus(1))));
        }
        calls.put(stop, calling(journey, course, stop, arrival));
        return stop;
    }

    private Expected calling(Journey journey, Course course, int call, Time reached) {
        Call planned = journey.calls().get(call);
        Time arrival = Time.max(planned.arrival(), reached);
        boolean dwells = planned.stops() && call != course.lastCall();
        return new Expected(
                arrival,
                dwells
                        ? Time.max(
                                planned.departure(), arrival.plus(train.stock().dwellS()))
                        : arrival);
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

    /** The time from where a train comes to rest to its next stop: its share, by distance, of the run from the last. */
    private int restS(Journey journey, Course course, int stop, TrainState running) {
        int before = Math.max(0, Math.min(running.onboard().progress().call(), stop - 1));
        List<PlaceId> places = course.route().places();
        TrainState.Position head = running.position(moment.time()).orElse(null);
        int start = places.indexOf(journey.calls().get(before).station());
        int here = head == null ? -1 : next(places, head.track().part(), start);
        int end = next(places, journey.calls().get(stop).station(), Math.max(start + 1, here));
        int wholeS = runS(journey, before, stop);
        if (head == null || start < 0 || here < 0 || end < 0) {
            return wholeS;
        }
        double runM = lengthM(places, start + 1, here) + (here == start ? 0 : intoM(head));
        runM += (running.motion().end().mm()
                        - running.motion().at(moment.time()).mm())
                / 1000.0;
        return (int) Math.round(wholeS * Math.max(0, 1 - runM / Math.max(1, lengthM(places, start + 1, end + 1))));
    }

    private int intoM(TrainState.Position head) {
        if (head.track() instanceof Track.Stretch block) {
            int lengthM = moment.railway().net().lengthM(block.part());
            return (block.forward() ? block.fromM() : lengthM - block.fromM()) + head.intoM();
        }
        return head.intoM();
    }

    private long lengthM(List<PlaceId> places, int from, int to) {
        return IntStream.range(from, to)
                .mapToLong(i -> moment.railway().net().lengthM(places.get(i)))
                .sum();
    }

    private static int next(List<PlaceId> places, PlaceId place, int from) {
        return IntStream.range(Math.max(0, from), places.size())
                .filter(i -> places.get(i).equals(place))
                .findFirst()
                .orElse(-1);
    }

    /** The earliest that it can move off, as far as is known. A hindrance with no known end may end at once. */
    private Time heldUntil() {
        Time until = moment.time().plus(1);
        if (state == null) {
            return until;
        }
        Progress progress = state.onboard().progress();
        Hindrance heldBy = state.authority().heldBy();
        if (heldBy != null && heldBy.fault() != null) {
            until = Time.max(until, endOf(heldBy.fault(), heldBy.until()));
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

    /** A fault that has been lifted ends sooner than the train was told. */
    private Time endOf(String id, @Nullable Time told) {
        Time lifted = moment.railway().lifted().get(id);
        return told == null || (lifted != null && !lifted.isAfter(moment.time())) ? Time.ZERO : told;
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
