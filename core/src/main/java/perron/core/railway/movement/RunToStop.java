package perron.core.railway.movement;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import perron.core.railway.motion.Motion;
import perron.core.railway.time.Time;
import perron.core.railway.timetable.Stock;

/**
 * A run from where a train is to where it next stands still, as its {@link Dynamics} and the speed limits allow.
 * It knows nothing of why the train has to stop there.
 */
public final class RunToStop {
    /** A timed run ends up to this much early, so that it rounds up to the planned second. */
    private static final double MAX_EARLY_S = 0.6;

    private static final double MIN_EARLY_S = 0.01;
    private static final int MAX_BISECTIONS = 48;

    /** The share of a way that a train may spend braking if it is to crawl the rest. */
    private static final double MAX_BRAKING_SHARE = 0.95;

    private final Dynamics dynamics;
    private final double braking;
    private final double topSpeed;
    private final Motion.Knot start;
    private final long stopMm;
    private final TrackProfile profile;

    RunToStop(Dynamics dynamics, Motion.Knot start, long stopMm, TrackProfile profile) {
        this.dynamics = dynamics;
        this.braking = dynamics.braking;
        this.topSpeed = dynamics.topSpeed;
        this.start = start;
        this.stopMm = stopMm;
        this.profile = profile;
    }

    public Motion flatOut() {
        return motion(sections(), topSpeed);
    }

    /** At the steady speed that brings the head to {@code markMm} at {@code time}, or flat out if none does. */
    public Motion timed(long markMm, Time time) {
        return motion(sections(), cruise(markMm, time));
    }

    /** The seconds that the head takes to reach a mark, flat out. */
    public double leastS(long markMm) {
        return markMm <= start.mm()
                ? 0
                : drive(sections(markMm), topSpeed, markMm, null).seconds();
    }

    /** Where the train, flat out, first comes to a stand on a gradient and has to be helped on; null if it never does. */
    public Motion.@Nullable Slope stall() {
        return drive(sections(), topSpeed, stopMm, null).stall();
    }

    /**
     * The highest speed at a mark from which the train can still take so many seconds over the way to the next: by
     * braking all the way, or by slowing to a crawl before it.
     */
    public static double slowEnoughKmh(Stock stock, long wayMm, int seconds) {
        double wayM = wayMm / 1000.0;
        double braking = stock.braking();
        if (seconds <= Math.sqrt(2 * wayM / braking)) {
            return seconds <= 1 ? Double.POSITIVE_INFINITY : 3.6 * (wayM / seconds + braking * (seconds - 2) / 2);
        }
        // The train changes its pace only at a whole second, so it may run on for one before it brakes.
        return 3.6 * (Math.sqrt(braking * braking + 2 * braking * wayM * MAX_BRAKING_SHARE) - braking);
    }

    /** The odometer at which a train would come to rest if it braked now. */
    public static long stoppingPoint(Stock stock, Motion.Knot now) {
        return now.mm() + (long) ((double) now.speed() * now.speed() / (2000 * stock.braking()));
    }

    private List<TrackProfile.Section> sections(long... marks) {
        return profile.sections(start.mm(), stopMm, topSpeed, dynamics.feelsGradients(), marks);
    }

    private double cruise(long markMm, Time time) {
        List<TrackProfile.Section> sections = sections(markMm);
        double allowed = time.seconds() - start.ms() / 1000.0;
        if (markMm <= start.mm() || drive(sections, topSpeed, markMm, null).seconds() >= allowed - MAX_EARLY_S) {
            return topSpeed;
        }
        double slow = 0;
        double fast = topSpeed;
        for (int i = 0; i < MAX_BISECTIONS; i++) {
            double middle = (slow + fast) / 2;
            double early = allowed - drive(sections, middle, markMm, null).seconds();
            if (early < MIN_EARLY_S) {
                slow = middle;
            } else if (early > MAX_EARLY_S) {
                fast = middle;
            } else {
                return middle;
            }
        }
        // The mark is too near to lose the time by braking: the train passes early.
        return Math.max(fast, start.speed() / 1000.0);
    }

    private Motion motion(List<TrackProfile.Section> sections, double cruise) {
        List<Motion.Knot> knots = new ArrayList<>();
        knots.add(sections.isEmpty() ? new Motion.Knot(start.ms(), start.mm(), 0) : start);
        drive(sections, cruise, stopMm, knots);
        return new Motion(knots, profile.slopes(start.mm(), stopMm));
    }

    /** Drives no faster than {@code cruise}, as far as the mark. */
    private RunTrace drive(
            List<TrackProfile.Section> sections, double cruise, long markMm, @Nullable List<Motion.Knot> knots) {
        double[] exits = exitSpeeds(sections, cruise);
        RunTrace trace = new RunTrace(start, knots);
        for (int i = 0; i < sections.size(); i++) {
            TrackProfile.Section section = sections.get(i);
            cover(trace, section, Math.min(section.speed(), cruise), exits[i], i == sections.size() - 1);
            if (section.endMm() >= markMm) {
                break;
            }
        }
        return trace;
    }

    /** The highest speed at the end of each section from which the train can keep all later limits. */
    private double[] exitSpeeds(List<TrackProfile.Section> sections, double cruise) {
        double[] exits = new double[sections.size()];
        for (int i = sections.size() - 2; i >= 0; i--) {
            TrackProfile.Section next = sections.get(i + 1);
            double brakable = Math.sqrt(exits[i + 1] * exits[i + 1] + 2 * braking * next.lengthM());
            exits[i] = Math.min(
                    Math.min(cruise, brakable), Math.min(sections.get(i).speed(), next.speed()));
        }
        return exits;
    }

    private void cover(RunTrace trace, TrackProfile.Section section, double limit, double exit, boolean last) {
        double braked = trace.speed() * trace.speed() - 2 * braking * section.lengthM();
        if (braked >= exit * exit) {
            trace.change(last ? 0 : Math.sqrt(braked), section.lengthM(), section.endMm());
        } else {
            dynamics.cover(trace, section, limit, exit);
        }
    }
}
