package perron.core.railway.movement;

import perron.core.railway.motion.Motion;
import perron.core.railway.timetable.Stock;
import perron.core.railway.timetable.Traction;

/**
 * How a train moves along a profile of speeds and gradients. Everything but the auditor asks this. Braking is constant
 * for every kind, so that a train's stopping point follows from its speed alone.
 */
public abstract sealed class Dynamics permits ConstantRates, TractionDynamics {
    /** In metres a second. */
    final double topSpeed;

    final double braking;

    Dynamics(Stock stock) {
        this.topSpeed = stock.speedKmh() / 3.6;
        this.braking = stock.braking();
    }

    public static Dynamics of(Stock stock) {
        Traction traction = stock.traction();
        return traction != null && stock.hasEffort()
                ? TractionDynamics.shared(stock, traction)
                : new ConstantRates(stock);
    }

    /** The run from a knot to a stand at a reading of the odometer. */
    public RunToStop run(Motion.Knot start, long stopMm, TrackProfile profile) {
        return new RunToStop(this, start, stopMm, profile);
    }

    /** The seconds that a stop costs a train at this speed on the level, in braking and speeding up again. */
    public abstract double stoppingS(double kmh);

    /** Whether the train can start from rest on a gradient. It may still get over a short one with a run-up. */
    public abstract boolean startsOn(double permille);

    abstract boolean feelsGradients();

    /**
     * Runs a section as fast as its limit allows, and leaves it no faster than {@code exit}. The section is long enough
     * to brake to that speed.
     */
    abstract void cover(RunTrace trace, TrackProfile.Section section, double limit, double exit);
}
