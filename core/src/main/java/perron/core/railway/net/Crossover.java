package perron.core.railway.net;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Two tracks through a junction, joined by a scissors crossover. Both begin on the same side of it.
 *
 * @param turnoutKmh the limit for a train that changes track; null for the line's
 */
public record Crossover(Way a, Way b, @Nullable Double turnoutKmh) {
    /** The crossover that a junction is, if it has just the ways of one. */
    public static Optional<Crossover> of(Junction junction) {
        List<JunctionWay> ways = junction.ways();
        return ways.size() != 4
                ? Optional.empty()
                : Optional.of(new Crossover(
                                ways.get(0).way(),
                                ways.get(1).way(),
                                ways.get(2).switches().speedKmh()))
                        .filter(crossover -> crossover.ways(junction.lengthM()).equals(ways));
    }

    /** Two trains can run straight through together, and one that changes track excludes every other. */
    public List<JunctionWay> ways(int lengthM) {
        return List.of(
                new JunctionWay(a, new Switches(List.of("a"), lengthM, null)),
                new JunctionWay(b, new Switches(List.of("b"), lengthM, null)),
                new JunctionWay(new Way(a.from(), b.to()), new Switches(List.of("a", "x", "b"), lengthM, turnoutKmh)),
                new JunctionWay(new Way(b.from(), a.to()), new Switches(List.of("b", "x", "a"), lengthM, turnoutKmh)));
    }
}
