package perron.core.railway.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntBinaryOperator;
import perron.core.railway.itinerary.RunningTimes;
import perron.core.railway.net.Route;
import perron.core.railway.time.Time;
import perron.core.railway.timetable.Call;
import perron.core.railway.timetable.Journey;
import perron.core.railway.timetable.Stock;

/** Works out the times that calls leave open, from the least running times and dwells (item 54). */
public final class OpenTimes {
    public static final double DEFAULT_MARGIN_PCT = 7;

    /** Of the margin, this much is kept for after each pass, whose time is rounded up. */
    private static final int PASS_RESERVE_S = 2;

    /**
     * A call with the times that were worked out for it.
     *
     * @param leastS the least running time from the call before
     * @param marginPct what was added to that, or for a pass to the whole run from stop to stop; between two given times it is their slack, and may be negative
     * @param shared whether the call lies between two given times
     */
    public record Timed(Call call, int leastS, double marginPct, boolean shared) {}

    private final KnownIds known;
    private final RouteAxioms routes;
    private final RunningTimes times;
    private final boolean soundNet;

    /** What is wrong is not reported from here, since the check of the whole scenario finds it again. */
    private final Problems unreported = new Problems();

    /** @param net a scenario of which only the net counts */
    public OpenTimes(Scenario net) {
        this.known = KnownIds.of(net);
        this.soundNet = new NetAxioms(known, unreported).check() && unreported.errors() == 0;
        this.routes = new RouteAxioms(known, unreported, soundNet);
        this.times = new RunningTimes(known.net());
    }

    /**
     * @param open the indices of the calls whose times mean nothing yet; never that of the first
     * @return one for each of those, in order; none if the net, the stock or the journey has an error that prevents it
     */
    public List<Timed> workOut(Stock stock, Journey journey, Set<Integer> open, double marginPct) {
        Route route = isSound(stock, journey) ? routes.route(journey, stock) : new Route(List.of());
        if (route.places().isEmpty()) {
            return List.of();
        }
        Journey routed = new Journey(journey.id(), journey.day(), route, journey.calls());
        List<Integer> fromStop = times.least(stock, routed);
        int[] least = new int[fromStop.size()];
        for (int i = 1; i < least.length; i++) {
            least[i] = fromStop.get(i) - (journey.call(i - 1).stops() ? 0 : fromStop.get(i - 1));
        }
        SortedMap<Integer, Timed> timed = new TreeMap<>();
        int given = 0;
        for (int i = 1; i <= least.length; i++) {
            if (!open.contains(i)) {
                fill(timed, stock, journey, least, given, i, marginPct);
                given = i;
            }
        }
        if (timed.values().stream().anyMatch(each -> !each.call.stops())) {
            steadyPasses(timed, stock, routed);
        }
        return List.copyOf(timed.values());
    }

    /**
     * Moves passes to when a train that cruises steadily from stop to stop gets there. An even share of the slack would
     * have it dawdle just after a stop, and then lack the speed for what follows. A leg with a given pass stays as it is.
     */
    private void steadyPasses(SortedMap<Integer, Timed> timed, Stock stock, Journey routed) {
        List<Call> calls = new ArrayList<>(routed.calls());
        timed.forEach((index, each) -> calls.set(index, each.call));
        Journey journey = new Journey(routed.id(), routed.day(), routed.route(), calls);
        List<Integer> least = times.least(stock, journey);
        IntBinaryOperator allowedS = (from, to) -> journey.call(to).arrival().since(journey.dueOut(from, stock));
        IntBinaryOperator reserveS = (from, to) ->
                Math.min(PASS_RESERVE_S, (allowedS.applyAsInt(from, to) - least.get(to)) / Math.max(1, to - from - 1));
        List<Integer> steady = times.steady(
                stock,
                journey,
                (from, to) -> allowedS.applyAsInt(from, to) - (to - from - 1) * reserveS.applyAsInt(from, to));
        int stop = 0;
        for (int next = 1; next < calls.size(); next++) {
            if (calls.get(next).stops()) {
                boolean allOpen = timed.subMap(stop + 1, next).size() == next - stop - 1;
                for (int i = stop + 1; i < next && allOpen && allowedS.applyAsInt(stop, next) >= least.get(next); i++) {
                    Time passes = journey.dueOut(stop, stock)
                            .plus(steady.get(i) + (i - stop - 1) * reserveS.applyAsInt(stop, next));
                    timed.computeIfPresent(
                            i, (index, was) -> new Timed(was.call.at(passes), was.leastS, was.marginPct, was.shared));
                }
                stop = next;
            }
        }
    }

    private boolean isSound(Stock stock, Journey journey) {
        List<Call> calls = journey.calls();
        boolean sound = soundNet && journey.first().stops() && journey.last().stops();
        for (int i = 0; sound && i < calls.size(); i++) {
            Call call = calls.get(i);
            sound = known.stations().contains(call.station())
                    && (i == 0 || !call.station().equals(calls.get(i - 1).station()))
                    && call.leastDwellS(stock) >= 0
                    && call.leastDwellS(stock) <= Time.DAY;
        }
        return sound && StockAxioms.check(stock, "").isEmpty();
    }

    /** Times the calls after a given one, up to the next that is given or to the journey's end. */
    private static void fill(
            SortedMap<Integer, Timed> timed,
            Stock stock,
            Journey journey,
            int[] least,
            int given,
            int next,
            double marginPct) {
        boolean shared = next < least.length;
        Time leaves = journey.dueOut(given, stock);
        // A given time that is too early is reported as any other is, so the calls before it must not be later.
        long end = shared
                ? Math.max(
                        journey.call(next).arrival().seconds(),
                        journey.call(given).departure().seconds())
                : Axioms.MAX_DURATION_S + 1L;
        double factor = 1 + marginPct / 100;
        if (shared) {
            long runningS = least[next];
            long standingS = 0;
            for (int i = given + 1; i < next; i++) {
                runningS += least[i];
                standingS += dwellS(journey.call(i), stock);
            }
            factor = Math.max(0, end - leaves.seconds() - standingS) / (double) Math.max(1, runningS);
        }
        long second = leaves.seconds();
        long leastSoFar = 0;
        for (int i = given + 1; i < next; i++) {
            Call call = journey.call(i);
            // Rounding the running sum keeps the shares of the slack from adding up to more than there is.
            second += shared
                    ? (long) ((leastSoFar + least[i]) * factor) - (long) (leastSoFar * factor)
                    : least[i] + (long) Math.ceil(least[i] * marginPct / 100);
            leastSoFar += least[i];
            Time arrival = new Time((int) Math.min(second, end));
            second += i == least.length - 1 ? 0 : dwellS(call, stock);
            timed.put(
                    i,
                    new Timed(
                            call.at(arrival, new Time((int) Math.min(second, end))),
                            least[i],
                            shared ? 100 * (factor - 1) : marginPct,
                            shared));
        }
    }

    private static int dwellS(Call call, Stock stock) {
        return call.stops() ? call.leastDwellS(stock) : 0;
    }
}
