package perron.core.railway.itinerary;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import perron.core.railway.motion.Motion;
import perron.core.railway.movement.Kinematics;
import perron.core.railway.net.RailNet;
import perron.core.railway.signalling.StandardPolicy;
import perron.core.railway.time.Time;
import perron.core.railway.timetable.Journey;
import perron.core.railway.timetable.Stock;

/** The least times in which trains can run their journeys, to set against the timetable (item 54). */
public final class RunningTimes {
    private final RailNet net;
    private final PathBuilder paths;

    /** Journeys of one pattern share their path, so it is looked up by identity. */
    private final IdentityHashMap<List<Step>, Map<Stock, List<Integer>>> known = new IdentityHashMap<>();

    public RunningTimes(RailNet net) {
        this.net = net;
        this.paths = new PathBuilder(net, StandardPolicy.FIXED_BLOCK);
    }

    /**
     * For each call, the seconds from leaving the stop before it to reaching it, flat out and unhindered; 0 for the
     * first. The journey must have a route on which the train can call everywhere.
     */
    public List<Integer> least(Stock stock, Journey journey) {
        List<Step> path = paths.of(stock, journey, Course.planned(journey), List.of());
        return known.computeIfAbsent(path, unseen -> new HashMap<>())
                .computeIfAbsent(stock, unseen -> seconds(stock, path, (from, to) -> 0));
    }

    /** Whether a train has to be shunted between two journeys, as no track suits both and there is no depot. */
    public boolean needsShunt(Stock stock, Journey before, Journey after) {
        List<Step> in = paths.of(stock, before, Course.planned(before), List.of());
        Step start = paths.of(stock, after, Course.planned(after), List.of()).get(0);
        return !net.station(after.first().station()).depot()
                && in.get(in.size() - 1).options().stream().noneMatch(option -> start.offers(option.track()));
    }

    /**
     * As {@link #least}, but for a train that cruises steadily from stop to stop.
     *
     * @param allowedS the time for that, by the two calls; the train runs flat out if it is too little
     */
    public List<Integer> steady(Stock stock, Journey journey, IntBinaryOperator allowedS) {
        return seconds(stock, paths.of(stock, journey, Course.planned(journey), List.of()), allowedS);
    }

    private static List<Integer> seconds(Stock stock, List<Step> path, IntBinaryOperator allowedS) {
        List<Integer> seconds = new ArrayList<>(List.of(0));
        int from = 0;
        while (from < path.size() - 1) {
            Leg leg = new Leg(stock, 0);
            int stop = leg.addUpToStop(path, from + 1);
            Motion motion = leg.run(new Motion.Knot(0, 0, 0), leg.endMm())
                    .timed(
                            leg.endMm(),
                            new Time(allowedS.applyAsInt(
                                    path.get(from).call(), path.get(stop).call())));
            for (Step step : path.subList(from + 1, stop + 1)) {
                if (step.call() != Step.NO_CALL) {
                    Time at = step.stop()
                            ? Kinematics.stops(motion)
                            : Kinematics.reaches(motion, leg.callMm(step.call()));
                    seconds.add(requireNonNull(at).seconds());
                }
            }
            from = stop;
        }
        return List.copyOf(seconds);
    }
}
