package perron.core.railway.movement;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.LoadingCache;
import perron.core.railway.cache.Caches;
import perron.core.railway.timetable.Stock;
import perron.core.railway.timetable.Traction;

/** A train that is a point mass at its head, moved by its tractive effort against its resistance and the gradient. */
final class TractionDynamics extends Dynamics {
    static final double GRAVITY = 9.80665;

    private record Performance(Traction traction, double speedKmh, double acceleration, double braking) {}

    private record Climb(TractionDynamics train, double permille) {}

    private static final Cache<Performance, TractionDynamics> KNOWN = Caches.keeping(512);
    private static final LoadingCache<Climb, PowerCurve> CURVES =
            Caches.bounded(2048, climb -> climb.train.tabulate(climb.permille));

    private final Traction traction;
    private final double maxAcceleration;
    private final PowerCurve level;

    private TractionDynamics(Stock stock, Traction traction) {
        super(stock);
        this.traction = traction;
        this.maxAcceleration = stock.acceleration();
        this.level = tabulate(0);
    }

    /** Trains that perform alike share their curves. */
    static TractionDynamics shared(Stock stock, Traction traction) {
        return KNOWN.get(
                new Performance(traction, stock.speedKmh(), stock.acceleration(), stock.braking()),
                unseen -> new TractionDynamics(stock, traction));
    }

    @Override
    public double stoppingS(double kmh) {
        double limit = Math.min(kmh / 3.6, topSpeed);
        double speed = 0;
        double seconds = 0;
        double metres = 0;
        for (double next = level.next(0, limit); next > speed; next = level.next(speed, limit)) {
            double length = level.distance(speed, next);
            seconds += 2 * length / (speed + next);
            metres += length;
            speed = next;
        }
        return seconds - metres / speed + speed / (2 * braking);
    }

    @Override
    public boolean startsOn(double permille) {
        return acceleration(PowerCurve.CRAWL, permille) > 0;
    }

    @Override
    boolean feelsGradients() {
        return true;
    }

    @Override
    void cover(RunTrace trace, TrackProfile.Section section, double limit, double exit) {
        double permille = section.permille();
        PowerCurve curve = permille == 0 ? level : CURVES.get(new Climb(this, permille));
        double left = section.lengthM();
        if (trace.speed() > limit) {
            left = run(trace, section, limit, (trace.speed() * trace.speed() - limit * limit) / (2 * braking), left);
        }
        boolean brakes = false;
        while (!brakes && left > RunTrace.MIN_LENGTH_M) {
            double speed = trace.speed();
            if (speed <= PowerCurve.CRAWL && !startsOn(permille)) {
                trace.stalls(section.mmBeforeEnd(left), permille);
            }
            // How far the square of the speed is below that from which the train must brake for the exit.
            double room = Math.max(0, exit * exit + 2 * braking * left - speed * speed);
            double next = curve.next(speed, limit);
            double length = next == speed ? left : curve.distance(speed, next);
            if (length > left) {
                next = curve.speedWhere(speed, next, 0, 1, left);
                length = left;
            }
            brakes = next * next - speed * speed + 2 * braking * length > room;
            if (brakes && next == speed) {
                length = room / (2 * braking);
            } else if (brakes) {
                next = curve.speedWhere(speed, next, 1, 2 * braking, room);
                length = curve.distance(speed, next);
            }
            left = run(trace, section, next, length, left);
        }
        if (brakes || trace.speed() > exit) {
            trace.change(exit, left, section.endMm());
        }
    }

    /** Runs on, and gives what is then left of the section. */
    private static double run(RunTrace trace, TrackProfile.Section section, double speed, double length, double left) {
        double rest = Math.max(0, left - length);
        trace.change(speed, left - rest, section.mmBeforeEnd(rest));
        return rest;
    }

    private PowerCurve tabulate(double permille) {
        return new PowerCurve(topSpeed, speed -> acceleration(speed, permille));
    }

    /** At full power. No gradient slows the train more than its brakes do, or its stopping point could move back. */
    private double acceleration(double speed, double permille) {
        double kmh = speed * 3.6;
        Traction.Resistance resistance = traction.resistance();
        double kn = effortKn(kmh)
                - (resistance.a() + (resistance.b() + resistance.c() * kmh) * kmh)
                - traction.massT() * GRAVITY * permille / 1000;
        return Math.max(-braking, Math.min(maxAcceleration, kn / (traction.massT() * traction.rotatingMass())));
    }

    private double effortKn(double kmh) {
        double kn = TractiveEffort.kn(traction.effort(), kmh);
        Double powerKw = traction.powerKw();
        return powerKw == null ? kn : Math.min(kn, powerKw * 3.6 / kmh);
    }
}
