package perron.core.railway.movement;

import perron.core.railway.timetable.Stock;

/** A train that accelerates at one rate, whatever its speed and the gradient. */
final class ConstantRates extends Dynamics {
    private final double acceleration;

    ConstantRates(Stock stock) {
        super(stock);
        this.acceleration = stock.acceleration();
    }

    @Override
    public double stoppingS(double kmh) {
        return Math.min(kmh / 3.6, topSpeed) * (0.5 / acceleration + 0.5 / braking);
    }

    @Override
    public boolean startsOn(double permille) {
        return true;
    }

    @Override
    boolean feelsGradients() {
        return false;
    }

    @Override
    void cover(RunTrace trace, TrackProfile.Section section, double limit, double exit) {
        double length = section.lengthM();
        double entry = trace.speed();
        double sped = entry * entry + 2 * acceleration * length;
        if (sped <= exit * exit) {
            trace.change(Math.sqrt(sped), length, section.endMm());
            return;
        }
        double apex = Math.sqrt((braking * sped + acceleration * exit * exit) / (acceleration + braking));
        double peak = Math.min(limit, apex);
        double rise = (peak * peak - entry * entry) / (peak >= entry ? 2 * acceleration : -2 * braking);
        double fall = Math.max(0, (peak * peak - exit * exit) / (2 * braking));
        trace.change(peak, rise, section.mmBeforeEnd(length - rise));
        trace.change(peak, length - rise - fall, section.mmBeforeEnd(fall));
        trace.change(exit, fall, section.endMm());
    }
}
