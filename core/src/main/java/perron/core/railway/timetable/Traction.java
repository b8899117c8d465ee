package perron.core.railway.timetable;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The mass of a train and the forces on it.
 *
 * @param massT its mass as loaded, in tonnes
 * @param rotatingMass the factor by which its wheels and motors add to its inertia
 * @param effort the most that it can pull, by ascending speed: linear between the points, and constant beyond them.
 *     It is empty if the train has constant rates, and then the rest serves only to reckon its energy
 * @param powerKw the power at the wheel, which caps the effort; null if the points say all
 */
public record Traction(
        double massT,
        double rotatingMass,
        List<Effort> effort,
        @Nullable Double powerKw,
        Resistance resistance) {
    public static final double DEFAULT_ROTATING_MASS = 1.08;

    public record Effort(double kmh, double kn) {}

    /** The running resistance on level track: {@code a + b·v + c·v²} kilonewtons at {@code v} km/h. */
    public record Resistance(double a, double b, double c) {
        /** That of an ordinary passenger train: 1.5 ‰ of its weight, and the air on its nose and along its sides. */
        public static Resistance usual(double massT, int lengthM) {
            return new Resistance(massT * 147 / 1e4, massT / 1e4, (200 + 2 * lengthM) / 1e6);
        }
    }

    public Traction {
        effort = List.copyOf(effort);
    }
}
