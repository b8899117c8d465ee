package perron.core.railway.movement;

import java.util.List;
import java.util.Objects;
import perron.core.railway.motion.Motion;
import perron.core.railway.timetable.Stock;
import perron.core.railway.timetable.Traction;

/** The work of a train's tractive force over a motion. Braking wins nothing back, and a train that stands uses none. */
public final class WheelEnergy {
    /** The mass of a train whose stock gives none, for each metre of its length. */
    public static final int ASSUMED_T_PER_M = 2;

    public static final double JOULES_PER_KWH = 3.6e6;

    private final double massKg;
    private final double inertiaKg;

    /** The resistance is {@code a + b·v + c·v²} newtons at {@code v} metres a second. */
    private final double a;

    private final double b;
    private final double c;

    public WheelEnergy(Stock stock) {
        Traction traction = Objects.requireNonNullElseGet(stock.traction(), () -> assumed(stock.lengthM()));
        this.massKg = traction.massT() * 1000;
        this.inertiaKg = massKg * traction.rotatingMass();
        this.a = traction.resistance().a() * 1000;
        this.b = traction.resistance().b() * 1000 * 3.6;
        this.c = traction.resistance().c() * 1000 * 3.6 * 3.6;
    }

    private static Traction assumed(int lengthM) {
        double massT = (double) ASSUMED_T_PER_M * lengthM;
        return new Traction(
                massT, Traction.DEFAULT_ROTATING_MASS, List.of(), null, Traction.Resistance.usual(massT, lengthM));
    }

    /** From the start of a motion to a reading of the odometer, or to its end if that comes first. */
    public long joules(Motion motion, long untilMm) {
        List<Motion.Knot> knots = motion.knots();
        List<Motion.Slope> slopes = motion.slopes();
        double joules = 0;
        double permille = 0;
        int slope = 0;
        for (int i = 1; i < knots.size(); i++) {
            Motion.Knot from = knots.get(i - 1);
            Motion.Knot to = knots.get(i);
            long mm = from.mm();
            while (mm < Math.min(to.mm(), untilMm)) {
                while (slope < slopes.size() && slopes.get(slope).mm() <= mm) {
                    permille = slopes.get(slope++).permille();
                }
                long next = Math.min(
                        Math.min(to.mm(), untilMm),
                        slope < slopes.size() ? slopes.get(slope).mm() : untilMm);
                joules += work(
                        Kinematics.speedAt(from, to, mm),
                        Kinematics.speedAt(from, to, next),
                        (next - mm) / 1000.0,
                        permille);
                mm = next;
            }
        }
        return Math.round(joules);
    }

    /** Over a length with one acceleration and one gradient, where the force needed grows with the speed alone. */
    private double work(double entry, double exit, double metres, double permille) {
        double base = inertiaKg * (exit * exit - entry * entry) / (2 * metres)
                + massKg * TractionDynamics.GRAVITY * permille / 1000
                + a;
        double low = Math.min(entry, exit);
        double high = Math.max(entry, exit);
        if (high == 0 || base + (b + c * high) * high <= 0) {
            return 0;
        }
        if (base + (b + c * low) * low >= 0) {
            return metres * meanForce(base, low, high);
        }
        // The train pulls above this speed, and brakes below it.
        double turn = -2 * base / (b + Math.sqrt(b * b - 4 * c * base));
        return metres * (high * high - turn * turn) / (high * high - low * low) * meanForce(base, turn, high);
    }

    /** The mean over distance, in which the square of the speed is linear. */
    private double meanForce(double base, double low, double high) {
        double meanSpeed = 2 * (low * low + low * high + high * high) / (3 * (low + high));
        return base + b * meanSpeed + c * (low * low + high * high) / 2;
    }
}
