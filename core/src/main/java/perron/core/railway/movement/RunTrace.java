package perron.core.railway.movement;

import java.util.List;
import org.jspecify.annotations.Nullable;
import perron.core.railway.motion.Motion;

/** Integrates time and speed along a run, and records knots if it is given a list. */
final class RunTrace {
    /** Anything shorter is rounding, and takes no time. */
    static final double MIN_LENGTH_M = 1e-7;

    private final long startMs;
    private final @Nullable List<Motion.Knot> knots;
    private double seconds;
    private double speed;
    private Motion.@Nullable Slope stall;

    RunTrace(Motion.Knot start, @Nullable List<Motion.Knot> knots) {
        this.startMs = start.ms();
        this.speed = start.speed() / 1000.0;
        this.knots = knots;
    }

    double seconds() {
        return seconds;
    }

    double speed() {
        return speed;
    }

    Motion.@Nullable Slope stall() {
        return stall;
    }

    void stalls(long mm, double permille) {
        stall = stall == null ? new Motion.Slope(mm, permille) : stall;
    }

    /** Runs a length at constant acceleration. */
    void change(double newSpeed, double lengthM, long endMm) {
        if (lengthM > MIN_LENGTH_M) {
            seconds += 2 * lengthM / (speed + newSpeed);
        }
        speed = newSpeed;
        if (knots != null) {
            addKnot(knots, new Motion.Knot(startMs + Math.round(seconds * 1000), endMm, (int) (speed * 1000)));
        }
    }

    private static void addKnot(List<Motion.Knot> trail, Motion.Knot knot) {
        int last = trail.size() - 1;
        Motion.Knot before = trail.get(last);
        boolean steady = last > 0 && trail.get(last - 1).speed() == knot.speed() && before.speed() == knot.speed();
        if (steady || (last > 0 && before.ms() == knot.ms())) {
            trail.set(last, knot);
        } else if (before.ms() < knot.ms() || before.mm() < knot.mm() || knot.speed() == 0) {
            trail.add(knot);
        }
    }
}
