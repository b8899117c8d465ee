package perron.core.maintenance;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A type of assembly (AT). What is null is left to the timetable's trains.
 *
 * @param difficulty by how much each position multiplies the time and the cost of an exchange (exc_dif)
 * @param enlargeable whether Perron may make up as many more of them as the timetable needs
 */
public record AssemblyType(
        String id,
        @Nullable Integer lengthM,
        @Nullable Integer seats,
        @Nullable Integer standing,
        Map<Position, Double> difficulty,
        boolean enlargeable) {
    public static final Map<Position, Double> USUAL_DIFFICULTY =
            Map.of(Position.SOLO, 1.0, Position.LAST, 1.0, Position.FIRST, 1.5, Position.MIDDLE, 2.0);

    public double difficulty(Position position) {
        return requireNonNull(difficulty.get(position));
    }
}
