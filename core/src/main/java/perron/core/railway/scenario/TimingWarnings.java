package perron.core.railway.scenario;

import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import perron.core.railway.itinerary.RunningTimes;
import perron.core.railway.net.RailNet;
import perron.core.railway.time.Time;
import perron.core.railway.timetable.Call;
import perron.core.railway.timetable.FeedStop;
import perron.core.railway.timetable.Journey;
import perron.core.railway.timetable.Stock;
import perron.core.railway.timetable.Train;

/** Warns of times that a train cannot keep even with the net to itself (item 54). Such a train runs, but late. */
final class TimingWarnings {
    /** A feed has thousands of stops that are too short, so only the first of a kind is reported, with a count. */
    private static final class Tally {
        private @Nullable IntConsumer first;
        private int count;

        void add(IntConsumer warning) {
            first = count++ == 0 ? warning : first;
        }

        void report() {
            if (first != null) {
                first.accept(count - 1);
            }
        }
    }

    private final RailNet net;
    private final Problems problems;
    private final RunningTimes times;
    private final Tally dwells = new Tally();
    private final Tally turnarounds = new Tally();
    private @Nullable Journey lastRouted;

    TimingWarnings(RailNet net, Problems problems) {
        this.net = net;
        this.problems = problems;
        this.times = new RunningTimes(net);
    }

    /**
     * @param before the train's previous journey
     * @param given the journey as the scenario has it
     * @param routed the same, with its route
     */
    void check(Train train, @Nullable Journey before, Journey given, Journey routed) {
        Stock stock = train.stock();
        List<Integer> least = times.least(stock, routed);
        boolean published = given.calls().stream().allMatch(call -> call.feedStop() != null);
        if (published) {
            publishedRunning(least, given, stock);
        } else {
            running(least, given);
        }
        for (int i = 1; i < given.calls().size() - 1 && !published; i++) {
            Call call = given.call(i);
            int standS = call.departure().since(call.arrival());
            int dwellS = call.leastDwellS(stock);
            // A stop with one time says nothing of its dwell, which matters only if the train cannot make it up.
            boolean madeUp =
                    standS == 0 && given.call(i + 1).arrival().since(call.arrival()) >= dwellS + least.get(i + 1);
            if (call.stops() && standS < dwellS && !madeUp) {
                dwells.add(others -> of(given, call)
                        .warn(
                                Problem.Kind.DWELL,
                                "departure",
                                "stands " + standS + " s at " + call.station() + " where its train needs " + dwellS
                                        + " s, and so leaves late" + besides(others, "stop"),
                                "give it longer, or lower the train's dwell_s"));
            }
        }
        int layoverS = before == null ? Integer.MAX_VALUE : given.departure().since(before.arrival());
        boolean shunts = before != null
                && lastRouted != null
                && lastRouted.id().equals(before.id())
                && times.needsShunt(stock, lastRouted, routed);
        int needS =
                shunts ? stock.turnaroundWithShuntS(net.station(given.first().station())) : stock.turnaroundS();
        lastRouted = routed;
        if (layoverS < needS) {
            turnarounds.add(others -> of(given, given.first())
                    .warn(
                            Problem.Kind.TURNAROUND,
                            "departure",
                            "starts " + layoverS + " s after the one before where its train needs " + needS
                                    + (shunts ? " s with its shunt" : " s") + ", and so leaves late"
                                    + besides(others, "journey"),
                            "give it longer, or lower the train's turnaround_s"
                                    + (shunts ? " and the station's shunt_s" : "")));
        }
    }

    void finish() {
        dwells.report();
        turnarounds.report();
    }

    /** A feed's times are rounded, so only a delay greater than the rounding is reported. */
    private void publishedRunning(List<Integer> least, Journey given, Stock stock) {
        Time leaves = given.departure();
        for (int i = 1; i < given.calls().size(); i++) {
            Call call = given.call(i);
            if (call.stops()) {
                Time arrives = Time.max(call.arrival(), leaves.plus(least.get(i)));
                if (arrives.since(call.arrival()) > FeedStop.ROUNDING_S) {
                    of(given, call)
                            .warn(
                                    Problem.Kind.RUNNING_TIME,
                                    "arrival",
                                    "is " + arrives.since(call.arrival()) + " s late at " + call.station()
                                            + " with the line clear",
                                    "it cannot be there before " + arrives);
                    return;
                }
                leaves = Time.max(call.departure(), arrives.plus(call.leastDwellS(stock)));
            }
        }
    }

    /** Warns of the leg whose running time is furthest below the minimum. */
    private void running(List<Integer> least, Journey given) {
        List<Call> calls = given.calls();
        int worstS = 0;
        int worstFrom = 0;
        int worstTo = 0;
        int tight = 0;
        int from = 0;
        for (int to = 1; to < calls.size(); to++) {
            int shortS = least.get(to)
                    - calls.get(to).arrival().since(calls.get(from).departure());
            tight += shortS > 0 ? 1 : 0;
            if (shortS > worstS) {
                worstS = shortS;
                worstFrom = from;
                worstTo = to;
            }
            from = calls.get(to).stops() ? to : from;
        }
        if (tight > 0) {
            Call start = calls.get(worstFrom);
            Call end = calls.get(worstTo);
            of(given, end)
                    .warn(
                            Problem.Kind.RUNNING_TIME,
                            end.stops() ? "arrival" : "pass",
                            "has " + end.arrival().since(start.departure()) + " s from " + start.station() + " to "
                                    + end.station() + " where its train needs " + least.get(worstTo)
                                    + " s, and so runs late" + besides(tight - 1, "call"),
                            "it cannot be there before " + end.arrival().plus(worstS));
        }
    }

    private static String besides(int others, String what) {
        return others == 0 ? "" : " (likewise " + others + " more " + what + (others == 1 ? ")" : "s)");
    }

    private Problems.Subject of(Journey journey, Call call) {
        return problems.of(call, "journey " + journey.id());
    }
}
