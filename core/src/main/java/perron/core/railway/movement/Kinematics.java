package perron.core.railway.movement;

import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import perron.core.railway.algorithm.BinarySearch;
import perron.core.railway.motion.Motion;
import perron.core.railway.motion.Motion.Knot;
import perron.core.railway.time.Time;

/** Works out where a {@link Motion} has a train at a time, and when it has the train at a place. */
public final class Kinematics {
    private Kinematics() {}

    /** The odometer and speed at a moment. */
    public static Knot at(Motion motion, Time time) {
        List<Knot> knots = motion.knots();
        long ms = time.seconds() * 1000L;
        Knot a = knots.get(0);
        for (int i = 1; i < knots.size() && a.ms() <= ms; i++) {
            Knot b = knots.get(i);
            if (b.ms() > ms) {
                double share = (double) (ms - a.ms()) / (b.ms() - a.ms());
                double speed = a.speed() + share * (b.speed() - a.speed());
                double covered =
                        a.speed() + b.speed() == 0 ? share : share * (a.speed() + speed) / (a.speed() + b.speed());
                return new Knot(ms, a.mm() + (long) (covered * (b.mm() - a.mm())), (int) speed);
            }
            a = b;
        }
        return new Knot(ms, a.mm(), a.speed());
    }

    /** The first whole second at which the odometer has reached {@code mm}; null if it never does. */
    public static @Nullable Time reaches(Motion motion, long mm) {
        return motion.end().mm() < mm ? null : exceeds(motion, Knot::mm, mm - 1);
    }

    /** The whole second during which the odometer goes beyond {@code mm}; null if it never does. */
    public static @Nullable Time crosses(Motion motion, long mm) {
        if (motion.end().mm() <= mm) {
            return null;
        }
        return Time.max(
                second(motion.knots().get(0).ms()),
                exceeds(motion, Knot::mm, mm).plus(-1));
    }

    /** The moment, to a millisecond, at which the odometer reads {@code mm}; null if it never does. */
    public static @Nullable Knot passing(Motion motion, long mm) {
        List<Knot> knots = motion.knots();
        int next = BinarySearch.countWhile(knots.size(), i -> knots.get(i).mm() < mm);
        if (next == knots.size() || next == 0) {
            return next == 0 && knots.get(0).mm() == mm ? knots.get(0) : null;
        }
        Knot a = knots.get(next - 1);
        Knot b = knots.get(next);
        double speed = speedAt(a, b, mm) * 1000;
        return mm == b.mm()
                ? b
                : new Knot(a.ms() + Math.round(2000 * (mm - a.mm()) / (a.speed() + speed)), mm, (int) speed);
    }

    /** In metres a second, at a reading between two knots that lie apart. */
    static double speedAt(Knot a, Knot b, long mm) {
        double share = (double) (mm - a.mm()) / (b.mm() - a.mm());
        return Math.sqrt((1 - share) * a.speed() * a.speed() + share * b.speed() * b.speed()) / 1000;
    }

    /** The first whole second at which the train has come to rest for good. */
    public static Time stops(Motion motion) {
        return second(motion.end().ms() + 999);
    }

    /**
     * The first whole second at which a measure exceeds a mark. The measure must never fall, and must exceed the mark
     * at the end. The search starts from a linear interpolation between two knots, which is exact at a steady speed.
     */
    public static Time exceeds(Motion motion, ToLongFunction<Knot> measure, long mark) {
        List<Knot> knots = motion.knots();
        Knot a = knots.get(0);
        Knot b = a;
        long below = 0;
        long above = measure.applyAsLong(b);
        for (int i = 1; above <= mark && i < knots.size(); i++) {
            a = b;
            below = above;
            b = knots.get(i);
            above = measure.applyAsLong(b);
        }
        int low = second(a.ms()).seconds();
        int high = second(b.ms() + 999).seconds();
        int guess = (int) ((a.ms() + (double) (mark - below) / (above - below) * (b.ms() - a.ms())) / 1000);
        for (int tries = 0; low < high; tries++) {
            int tried = tries < 2 ? Math.max(low, Math.min(high - 1, guess)) : (low + high) >>> 1;
            if (measure.applyAsLong(at(motion, new Time(tried))) > mark) {
                high = tried;
            } else {
                low = tried + 1;
            }
        }
        return new Time(low);
    }

    private static Time second(long ms) {
        return new Time((int) (ms / 1000));
    }
}
