package perron.core.railway.scenario;

import java.util.List;
import perron.core.railway.movement.Dynamics;
import perron.core.railway.time.Time;
import perron.core.railway.timetable.Stock;
import perron.core.railway.timetable.Traction;

/** The ranges of a train's figures (items 53 and 58). */
public final class StockAxioms {
    private static final int MAX_EFFORT_POINTS = 2000;
    private static final int MAX_MASS_T = 200_000;
    private static final int MAX_KN = 100_000;

    private StockAxioms() {}

    /**
     * The errors in stock that no train has yet.
     *
     * @param name what the messages call it
     */
    public static List<Problem> check(Stock stock, String name) {
        Problems problems = new Problems();
        check(stock, problems.of(stock, name), problems);
        return problems.all();
    }

    static void check(Stock stock, Problems.Subject subject, Problems problems) {
        int before = problems.errors();
        subject.range("length_m", stock.lengthM(), 1, NetAxioms.MAX_TRAIN_M);
        subject.range("speed_kmh", stock.speedKmh(), 1, NetAxioms.MAX_SPEED_KMH);
        subject.range("acceleration", stock.acceleration(), 0.01, Stock.MAX_RATE);
        subject.range("braking", stock.braking(), 0.01, Stock.MAX_RATE);
        subject.range("dwell_s", stock.dwellS(), 0, Time.DAY);
        subject.range("turnaround_s", stock.turnaroundS(), 0, Time.DAY);
        subject.range("seats", stock.seats(), 0, 1_000_000);
        subject.range("standing", stock.standing(), 0, 1_000_000);
        subject.range("tonnes", stock.tonnes(), 0, 1_000_000);
        Traction traction = stock.traction();
        if (traction == null) {
            return;
        }
        traction(traction, subject);
        if (problems.errors() == before && !Dynamics.of(stock).startsOn(0)) {
            subject.error(
                    "tractive_effort_kn",
                    "cannot start on level track, as its resistance is greater than its tractive effort",
                    "check the units of both");
        }
    }

    private static void traction(Traction traction, Problems.Subject subject) {
        subject.range("mass_t", traction.massT(), 0.1, MAX_MASS_T);
        subject.range("rotating_mass", traction.rotatingMass(), 1, 2);
        subject.range("resistance_kn", traction.resistance().a(), 0, MAX_KN);
        subject.range("resistance_kn", traction.resistance().b(), 0, MAX_KN);
        subject.range("resistance_kn", traction.resistance().c(), 0, MAX_KN);
        Double powerKw = traction.powerKw();
        if (powerKw != null) {
            subject.range("power_kw", powerKw, 1, 500_000);
            if (traction.effort().isEmpty()) {
                subject.error(
                        "power_kw",
                        "has a power but no tractive effort",
                        "add tractive_effort_kn, the most that it pulls");
            }
        }
        effort(traction.effort(), subject);
    }

    /** Only the first point that is wrong is reported, since a long list is usually wrong throughout. */
    private static void effort(List<Traction.Effort> points, Problems.Subject subject) {
        String key = "tractive_effort_kn";
        if (points.size() > MAX_EFFORT_POINTS) {
            subject.error(key, "has " + points.size() + " points of effort", "the most is " + MAX_EFFORT_POINTS);
            return;
        }
        for (int i = 0; i < points.size(); i++) {
            Traction.Effort point = points.get(i);
            if (point.kmh() < 0 || (i > 0 && point.kmh() <= points.get(i - 1).kmh())) {
                subject.error(key, "has point " + (i + 1) + " of its effort out of order", "the speeds ascend from 0");
                return;
            }
            if (point.kn() < 0 || point.kn() > MAX_KN) {
                subject.range(key, point.kn(), 0, MAX_KN);
                return;
            }
        }
    }
}
