package perron.core.analysis.audit;

import java.util.List;
import org.jspecify.annotations.Nullable;
import perron.core.railway.algorithm.BinarySearch;
import perron.core.railway.motion.Motion.Knot;
import perron.core.railway.time.Time;
import perron.core.railway.timetable.Stock;

/**
 * The auditor's own reading of a recorded motion, in millimetres and seconds. It uses none of the arithmetic by which
 * trains are driven, so that a slip there cannot hide itself here.
 */
record MotionCurve(List<Knot> knots) {
    /** Knots are rounded to a millisecond, in which the fastest train runs some 0.3 m. */
    static final double SLACK_MM = 300;

    /** Speeds are rounded to a millimetre a second, and a knot's time to a millisecond. */
    static final double SLACK_SPEED = 20;

    static final MotionCurve AT_REST = new MotionCurve(List.of(new Knot(0, 0, 0)));

    /** An odometer reading and a speed. */
    record Point(double mm, double speed) {
        /** Where the train would come to rest, at a braking in metres a second squared. */
        double stoppingMm(double braking) {
            return mm + speed * speed / (2000 * braking);
        }
    }

    Point at(Time time) {
        long ms = time.seconds() * 1000L;
        int next = 0;
        while (next < knots.size() && knots.get(next).ms() <= ms) {
            next++;
        }
        if (next == 0 || next == knots.size()) {
            Knot rest = knots.get(Math.max(0, next - 1));
            return new Point(rest.mm(), 0);
        }
        Knot a = knots.get(next - 1);
        Knot b = knots.get(next);
        double elapsed = ms - a.ms();
        double whole = b.ms() - a.ms();
        double speed = a.speed() + (b.speed() - a.speed()) * elapsed / whole;
        // What rounding leaves between the speeds and the distance is spread evenly over the time.
        double left = b.mm() - a.mm() - (a.speed() + b.speed()) * whole / 2000;
        return new Point(a.mm() + (a.speed() + speed) * elapsed / 2000 + left * elapsed / whole, speed);
    }

    /** The second during which the head passes a reading that it is beyond by {@code until}, and at the earliest {@code from}. */
    Time passes(long mm, Time from, Time until) {
        return from.plus(BinarySearch.countWhile(
                until.since(from) - 1, i -> at(from.plus(i + 1)).mm() <= mm + SLACK_MM));
    }

    /** The first whole second from which the train is at rest. */
    Time rests() {
        return new Time((int) ((knots.get(knots.size() - 1).ms() + 999) / 1000));
    }

    /** The highest speed between two readings of the odometer. Its square is linear in the distance between knots. */
    double fastest(double fromMm, double toMm) {
        double square = 0;
        for (int i = 1; i < knots.size() && fromMm < toMm; i++) {
            Knot a = knots.get(i - 1);
            Knot b = knots.get(i);
            if (a.mm() < b.mm() && a.mm() < toMm && fromMm < b.mm()) {
                double rise = (square(b) - square(a)) / (b.mm() - a.mm());
                double peakMm = rise > 0 ? Math.min(toMm, (double) b.mm()) : Math.max(fromMm, (double) a.mm());
                square = Math.max(square, square(a) + rise * (peakMm - a.mm()));
            }
        }
        return Math.sqrt(square);
    }

    /** Why no train of this stock could move like this; null if one could. */
    @Nullable
    String impossibility(Stock stock) {
        for (int i = 1; i < knots.size(); i++) {
            Knot a = knots.get(i - 1);
            Knot b = knots.get(i);
            double seconds = (b.ms() - a.ms()) / 1000.0;
            double mm = b.mm() - a.mm();
            if (seconds < 0 || mm < 0 || b.speed() < 0) {
                return "runs backwards";
            }
            if (Math.abs(mm - (a.speed() + b.speed()) / 2.0 * seconds) > SLACK_MM + seconds) {
                return "covers a distance that its speeds do not give";
            }
            double gain = (square(b) - square(a)) / 2000;
            // What a millimetre a second at each end makes to that, which tells on a very sluggish train.
            double rounding = (a.speed() + b.speed()) / 1000.0;
            if (gain - rounding > stock.acceleration() * (mm + SLACK_MM)) {
                return "accelerates harder than it can";
            }
            if (-gain - rounding > stock.braking() * (mm + SLACK_MM)) {
                return "brakes harder than it can";
            }
        }
        return knots.get(knots.size() - 1).speed() == 0 ? null : "never comes to rest";
    }

    private static double square(Knot knot) {
        return (double) knot.speed() * knot.speed();
    }
}
