package perron.config.gtfs.sizing;

import perron.core.railway.algorithm.BinarySearch;
import perron.core.railway.motion.Motion;
import perron.core.railway.movement.Dynamics;
import perron.core.railway.movement.RunToStop;
import perron.core.railway.movement.TrackProfile;
import perron.core.railway.timetable.Stock;

/** How long a train takes over one hop at each speed that a line may be given. Speeds are in metres a second. */
final class HopRunningTimes {
    static final int STEP_KMH = 5;

    /** A train that does not stop at an end of the hop runs this far before or beyond it, and so passes at speed. */
    private static final long RUN_UP_MM = 20_000_000;

    /** A higher speed that saves less than this is not reached on the hop. */
    private static final double MIN_GAIN_S = 0.01;

    private final Dynamics dynamics;
    private final long startMm;
    private final long endMm;
    private final long stopMm;
    /** By steps of speed from the first; 0 until it is asked for. */
    private final double[] seconds;

    HopRunningTimes(Stock stock, double metres, boolean fromRest, boolean toRest, double topSpeed) {
        this.dynamics = Dynamics.of(stock);
        this.startMm = fromRest ? 0 : RUN_UP_MM;
        this.endMm = startMm + (long) (metres * 1000);
        this.stopMm = endMm + (toRest ? 0 : RUN_UP_MM);
        this.seconds = new double[steps(topSpeed)];
    }

    double seconds(double speed) {
        return at(Math.max(1, Math.min(seconds.length, steps(speed))) - 1);
    }

    /** The lowest speed at which it takes no more than so many seconds, or comes as near to that as any does. */
    double speedFor(double allowedS) {
        double mostS = Math.max(allowedS, at(seconds.length - 1) + MIN_GAIN_S);
        return (1 + BinarySearch.countWhile(seconds.length - 1, step -> at(step) > mostS)) * STEP_KMH / 3.6;
    }

    private double at(int step) {
        if (seconds[step] == 0) {
            RunToStop run = dynamics.run(
                    new Motion.Knot(0, 0, 0), stopMm, new TrackProfile().limit(0, stopMm, (step + 1) * STEP_KMH));
            seconds[step] = run.leastS(endMm) - run.leastS(startMm);
        }
        return seconds[step];
    }

    private static int steps(double speed) {
        return (int) Math.ceil(speed * 3.6 / STEP_KMH - 1e-6);
    }
}
