package perron.core.railway.net;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import perron.core.railway.id.JunctionId;
import perron.core.railway.id.LineId;

/**
 * A junction (items 4 and 30-32). It is given by its states or by its ways, and the other list is empty.
 *
 * @param states each lists the ways that are open together
 * @param ways any of them that share no section make a state
 */
public record Junction(
        JunctionId id,
        @Nullable Coordinates coordinates,
        int lengthM,
        List<List<Way>> states,
        List<JunctionWay> ways,
        Signalling signalling) {
    public Junction {
        states = states.stream().map(List::copyOf).toList();
        ways = List.copyOf(ways);
        // A junction that an earlier release stored has no signalling.
        signalling = Objects.requireNonNullElse(signalling, Signalling.INSTANT).withoutOverlap();
    }

    public Junction(JunctionId id, @Nullable Coordinates coordinates, int lengthM, List<List<Way>> states) {
        this(id, coordinates, lengthM, states, List.of(), Signalling.INSTANT);
    }

    public boolean hasSections() {
        return !ways.isEmpty();
    }

    /** Every way through it, each direction by itself. */
    public List<Way> allWays() {
        return Stream.concat(
                        states.stream().flatMap(List::stream),
                        ways.stream()
                                .flatMap(listed ->
                                        Stream.of(listed.way(), listed.way().reversed())))
                .distinct()
                .toList();
    }

    /** The switches on a way; none if the junction is given by its states, or has no such way. */
    public Switches switches(Way way) {
        for (JunctionWay listed : ways) {
            if (listed.way().equals(way)) {
                return listed.switches();
            }
        }
        for (JunctionWay listed : ways) {
            if (listed.way().reversed().equals(way)) {
                return listed.switches().reversed();
            }
        }
        return Switches.NONE;
    }

    /** The first state in which all these ways are open. */
    public Optional<List<Way>> stateWith(Collection<Way> wanted) {
        if (hasSections()) {
            List<Way> state = fill(wanted, List.of());
            return state.containsAll(wanted) ? Optional.of(state) : Optional.empty();
        }
        return states.stream().filter(state -> state.containsAll(wanted)).findFirst();
    }

    /** The state of a junction with sections once a way is set. Switches that are not on that way stay as they lie. */
    public List<Way> stateAfter(Way set, List<Way> open) {
        return fill(List.of(set), open);
    }

    /** Opens each way in turn, in both directions, unless one that is open already shares a section with it. */
    private List<Way> fill(Collection<Way> first, List<Way> then) {
        List<Way> state = new ArrayList<>();
        Stream.of(first, then, allWays()).flatMap(Collection::stream).forEach(way -> {
            Switches own = switches(way);
            if (!own.sections().isEmpty() && state.stream().map(this::switches).noneMatch(own::shareSectionWith)) {
                state.addAll(List.of(way, way.reversed()));
            }
        });
        return List.copyOf(state);
    }

    boolean leads(LineId from, LineId to) {
        Way way = new Way(from, to);
        return hasSections()
                ? !switches(way).sections().isEmpty()
                : stateWith(List.of(way)).isPresent();
    }
}
