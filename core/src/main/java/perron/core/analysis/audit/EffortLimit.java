package perron.core.analysis.audit;

import java.util.List;
import perron.core.railway.motion.Motion.Knot;
import perron.core.railway.timetable.Traction;

/**
 * The auditor's own reckoning of what a train's tractive effort can do. From each knot to the next, the change of speed
 * must be one that full power could make in that distance.
 *
 * @param braking no gradient slows a train more than this
 */
record EffortLimit(Traction traction, double braking) {
    /** The effort may be exceeded by this share, and the acceleration by {@link #SLACK_RATE}. */
    private static final double SLACK_SHARE = 0.01;

    private static final double SLACK_RATE = 0.002;

    /** A train that stalls is helped on at 1 km/h, so its effort says nothing up to that speed, in metres a second. */
    private static final double HELPED_SPEED = 0.28;

    private static final int STEPS = 24;

    /** Whether any piece of a motion that lies between two readings of the odometer needs more than the train has. */
    boolean isExceeded(MotionCurve motion, double fromMm, double toMm, double permille) {
        List<Knot> knots = motion.knots();
        for (int i = 1; fromMm < toMm && i < knots.size() && knots.get(i - 1).mm() < toMm; i++) {
            Knot a = knots.get(i - 1);
            Knot b = knots.get(i);
            if (Math.min(toMm, (double) b.mm()) - Math.max(fromMm, (double) a.mm()) > MotionCurve.SLACK_MM
                    && !isPossible(a.speed() / 1000.0, b.speed() / 1000.0, (b.mm() - a.mm()) / 1000.0, permille)) {
                return true;
            }
        }
        return false;
    }

    private boolean isPossible(double entry, double exit, double metres, double permille) {
        // Each speed is rounded to a millimetre a second, so the train may have gained two less than it seems.
        double from = Math.max(entry + 0.002, HELPED_SPEED);
        if (exit <= HELPED_SPEED) {
            return true;
        }
        boolean gains = exit > from;
        double step = (exit - from) / STEPS;
        double atFullPowerM = 0;
        for (int i = 0; i < STEPS; i++) {
            double speed = from + (i + 0.5) * step;
            double rate = rate(speed, permille);
            if (gains ? rate <= 0 : rate >= 0) {
                return !gains;
            }
            atFullPowerM += speed * step / rate;
        }
        double slackM = MotionCurve.SLACK_MM / 1000;
        return gains ? atFullPowerM <= metres + slackM : atFullPowerM >= metres - slackM;
    }

    private double rate(double speed, double permille) {
        double kmh = 3.6 * speed;
        Traction.Resistance drag = traction.resistance();
        double opposingKn = drag.a() + drag.b() * kmh + drag.c() * kmh * kmh + traction.massT() * permille * 0.00980665;
        double rate = (pullKn(kmh) * (1 + SLACK_SHARE) - opposingKn) / traction.massT() / traction.rotatingMass();
        return Math.max(rate, -braking) + SLACK_RATE;
    }

    private double pullKn(double kmh) {
        List<Traction.Effort> points = traction.effort();
        int next = 0;
        while (next < points.size() && points.get(next).kmh() < kmh) {
            next++;
        }
        double kn = points.get(Math.min(next, points.size() - 1)).kn();
        if (next > 0 && next < points.size()) {
            Traction.Effort low = points.get(next - 1);
            double share = (kmh - low.kmh()) / (points.get(next).kmh() - low.kmh());
            kn = share * kn + (1 - share) * low.kn();
        }
        Double powerKw = traction.powerKw();
        return powerKw != null && kn * kmh > 3.6 * powerKw ? 3.6 * powerKw / kmh : kn;
    }
}
