package perron.core.railway.motion;

import java.util.List;
import perron.core.railway.time.Time;

/**
 * How a train moves: with constant acceleration from each knot to the next. It stands before the first knot and after
 * the last.
 *
 * @param slopes the gradients on the way, from which its energy follows; it is level before the first
 */
public record Motion(List<Knot> knots, List<Slope> slopes) {
    /**
     * @param ms the time, in milliseconds from the start of the first service day
     * @param mm the odometer
     * @param speed in millimetres a second
     */
    public record Knot(long ms, long mm, int speed) {}

    /** The gradient from a reading of the odometer to the next slope's, positive if the train climbs. */
    public record Slope(long mm, double permille) {}

    public Motion {
        knots = List.copyOf(knots);
        slopes = List.copyOf(slopes);
    }

    /** A motion on level track. */
    public Motion(List<Knot> knots) {
        this(knots, List.of());
    }

    public static Motion standing(Time since, long mm) {
        return new Motion(List.of(new Knot(since.seconds() * 1000L, mm, 0)));
    }

    public Knot end() {
        return knots.get(knots.size() - 1);
    }
}
