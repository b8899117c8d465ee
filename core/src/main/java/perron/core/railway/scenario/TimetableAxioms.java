package perron.core.railway.scenario;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import perron.core.railway.id.JourneyId;
import perron.core.railway.id.StationId;
import perron.core.railway.id.TrainId;
import perron.core.railway.net.Route;
import perron.core.railway.time.Time;
import perron.core.railway.timetable.Call;
import perron.core.railway.timetable.Journey;
import perron.core.railway.timetable.Train;

/** Trains and their journeys (items 44-53 and 60). */
final class TimetableAxioms {
    private final KnownIds known;
    private final Problems problems;
    private final RouteAxioms routes;
    private final TimingWarnings timing;
    private final GradientAxioms gradients;
    private final boolean soundNet;
    private final Map<Integer, Map<JourneyId, TrainId>> trainOfJourney = new HashMap<>();

    TimetableAxioms(KnownIds known, Problems problems, boolean routable) {
        this.known = known;
        this.problems = problems;
        this.routes = new RouteAxioms(known, problems, routable);
        this.gradients = new GradientAxioms(known.net(), problems);
        this.soundNet = problems.errors() == 0;
        this.timing = new TimingWarnings(known.net(), problems);
    }

    /** The trains that have something to do, with their journeys routed and in order. */
    List<Train> check(List<Train> trains) {
        List<Train> running = new ArrayList<>(trains.size());
        for (Train train : trains) {
            Problems.Subject subject = problems.of(train, "train " + train.id());
            int before = problems.errors();
            StockAxioms.check(train.stock(), subject, problems);
            boolean sound = soundNet && problems.errors() == before;
            if (train.journeys().isEmpty()) {
                subject.warn(Problem.Kind.UNUSABLE, "journeys", "has no journey", "it is left out of the run");
            } else {
                running.add(train.withJourneys(journeys(train, sound)));
            }
        }
        timing.finish();
        return running;
    }

    /** @param sound whether the net and the stock are fit to reckon with */
    private List<Journey> journeys(Train train, boolean sound) {
        List<Journey> timed = new ArrayList<>();
        List<Journey> routed = new ArrayList<>();
        for (Journey journey : train.journeys()) {
            identity(train, journey);
            if (journey.calls().size() < 2) {
                of(journey).error("calls", "has fewer than two calls", "give it at least a departure and an arrival");
                routed.add(journey);
            } else {
                timed.add(journey);
            }
        }
        timed.sort(Comparator.comparing(journey -> journey.departure()));
        for (int i = 0; i < timed.size(); i++) {
            Journey journey = timed.get(i);
            boolean placed = calls(journey);
            if (i > 0) {
                sequence(train, timed.get(i - 1), journey);
            }
            Route route = placed ? routes.route(journey, train.stock()) : journey.route();
            Journey run = new Journey(
                    journey.id(), journey.day(), route, withOneTimeAtEachEnd(journey.calls()), journey.feedTrip());
            if (sound && placed) {
                gradients.check(train.stock(), journey, route.places());
            }
            if (problems.errors() == 0) {
                timing.check(train, i > 0 ? timed.get(i - 1) : null, journey, run);
            }
            routed.add(run);
        }
        return routed;
    }

    /** Item 60. */
    private void identity(Train train, Journey journey) {
        of(journey).range("day", journey.day() + 1.0, 1, ScenarioDays.MAX_DAYS);
        TrainId other = trainOfJourney
                .computeIfAbsent(journey.day(), day -> new HashMap<>())
                .putIfAbsent(journey.id(), train.id());
        if (journey.id().value().isBlank()) {
            problems.of(journey, "a journey of train " + train.id()).error("id", "has an empty id", "give it one");
        } else if (other != null) {
            String by =
                    other.equals(train.id()) ? "twice by train " + other : "by both " + other + " and " + train.id();
            of(journey).error("id", "is run " + by, "give each journey of a day an id of its own");
        }
    }

    /** Item 49. */
    private void sequence(Train train, Journey earlier, Journey later) {
        Problems.Subject start = of(later, later.first());
        if (later.departure().isBefore(earlier.arrival())) {
            start.error(
                    "departure",
                    "leaves at " + later.departure() + ", but train " + train.id() + " runs journey " + earlier.id()
                            + " until " + earlier.arrival(),
                    "a train's journeys must not overlap");
        }
        StationId end = earlier.last().station();
        if (!end.equals(later.first().station())
                && known.stations().containsAll(List.of(end, later.first().station()))) {
            start.error(
                    "station",
                    "starts at " + later.first().station() + ", but journey " + earlier.id() + " leaves train "
                            + train.id() + " at " + end,
                    "add a journey between them, or give it to another train");
        }
    }

    /** Items 51-52. Returns whether the calls are sound enough to search for a route. */
    private boolean calls(Journey journey) {
        boolean placed = true;
        List<Call> calls = journey.calls();
        for (int i = 0; i < calls.size(); i++) {
            Call call = calls.get(i);
            Problems.Subject subject = of(journey, call);
            String platform = call.platform();
            if (!known.station(subject, "station", call.station())) {
                placed = false;
            } else if (platform != null) {
                known.track(subject, "platform", call.station(), platform);
            }
            if (!call.stops() && (i == 0 || i == calls.size() - 1)) {
                subject.error(
                        "pass", (i == 0 ? "begins" : "ends") + " with a pass", "a journey begins and ends with a stop");
            }
            if (i > 0 && call.station().equals(calls.get(i - 1).station())) {
                subject.error(
                        "station",
                        "calls at " + call.station() + " twice running",
                        "join the two calls, or add one between them");
                placed = false;
            }
            subject.range("dwell_s", Objects.requireNonNullElse(call.dwellS(), 0), 0, Time.DAY);
            times(subject, i > 0 ? calls.get(i - 1) : null, call);
        }
        return placed;
    }

    private static void times(Problems.Subject subject, @Nullable Call before, Call call) {
        String field = call.stops() ? "arrival" : "pass";
        if (call.arrival().seconds() < 0 || call.departure().seconds() > Axioms.MAX_DURATION_S) {
            subject.error(field, "has a time out of range", "times run from 00:00 to 99999:59");
        } else if (call.departure().isBefore(call.arrival())) {
            subject.error(
                    "departure",
                    "leaves " + call.station() + " at " + call.departure() + ", before it arrives at " + call.arrival(),
                    mend(call.arrival(), call.departure()));
        } else if (before != null && call.arrival().isBefore(before.departure())) {
            subject.error(
                    field,
                    "reaches " + call.station() + " at " + call.arrival() + ", before it leaves " + before.station()
                            + " at " + before.departure(),
                    mend(before.departure(), call.arrival()));
        }
    }

    private static String mend(Time earlier, Time later) {
        return earlier.since(later) > Time.DAY / 2 && earlier.since(later) < Time.DAY
                ? "after midnight the hours run on, so write " + later.plus(Time.DAY)
                : "times must ascend";
    }

    /** The first call has no arrival and the last no departure, so each gets a single time. */
    private static List<Call> withOneTimeAtEachEnd(List<Call> calls) {
        List<Call> even = new ArrayList<>(calls);
        int last = calls.size() - 1;
        even.set(0, calls.get(0).at(calls.get(0).departure()));
        even.set(last, calls.get(last).at(calls.get(last).arrival()));
        return even;
    }

    private Problems.Subject of(Journey journey) {
        return of(journey, journey);
    }

    private Problems.Subject of(Journey journey, Object record) {
        return problems.of(record, () -> "journey " + journey.id());
    }
}
