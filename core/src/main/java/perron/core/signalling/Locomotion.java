package perron.core.signalling;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The relations of the locomotion model over occupied and free track.
 *
 * @param next for each track, those that it leads to (Nxt)
 * @param <T> a track
 */
public record Locomotion<T>(Map<T, List<T>> next, Set<T> occupied) {
    public record Link<T>(T from, T to) {}

    /** From occupied track to occupied track. */
    public List<Link<T>> ahead() {
        return links().filter(link -> occupied.contains(link.to)).toList();
    }

    /** From occupied track to a track, free or not, that another occupied track leads to as well. */
    public List<Link<T>> confluence() {
        Map<T, Long> approaches = links().collect(Collectors.groupingBy(Link::to, Collectors.counting()));
        return links().filter(link -> approaches.getOrDefault(link.to, 0L) > 1).toList();
    }

    public List<Link<T>> hazard() {
        return Stream.concat(ahead().stream(), confluence().stream()).distinct().toList();
    }

    /** From occupied track to free track. */
    public List<Link<T>> opening() {
        return links().filter(link -> !occupied.contains(link.to)).toList();
    }

    /**
     * From each free track to the occupied one that may move onto it: that to which all its rivals yield. Under a total
     * order there is exactly one.
     *
     * @param yieldsTo whether the first of two different tracks gives way to the second
     */
    public List<Link<T>> permit(BiPredicate<T, T> yieldsTo) {
        List<Link<T>> openings = opening();
        Map<T, List<Link<T>>> rivals = openings.stream().collect(Collectors.groupingBy(Link::to));
        return openings.stream()
                .filter(link -> rivals.getOrDefault(link.to, List.of()).stream()
                        .allMatch(rival -> rival.equals(link) || yieldsTo.test(rival.from, link.from)))
                .map(link -> new Link<>(link.to, link.from))
                .toList();
    }

    /** The permitted moves: the converse of {@link #permit}. */
    public List<Link<T>> option(BiPredicate<T, T> yieldsTo) {
        return permit(yieldsTo).stream()
                .map(link -> new Link<>(link.to, link.from))
                .toList();
    }

    private Stream<Link<T>> links() {
        return next.entrySet().stream()
                .filter(entry -> occupied.contains(entry.getKey()))
                .flatMap(entry -> entry.getValue().stream().distinct().map(to -> new Link<>(entry.getKey(), to)));
    }
}
