package perron.core.dispatch;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import perron.core.id.LineId;
import perron.core.id.PlaceId;
import perron.core.net.Track;

/**
 * The faults that deadlock avoidance reckons with. It takes any other to end some time.
 *
 * @param closed platforms and sidings that no train takes while it has another choice
 * @param oneAtATime lines that hold only one train
 */
public record Restrictions(List<Track.Berth> closed, List<LineId> oneAtATime) {
    static final Restrictions NONE = new Restrictions(List.of(), List.of());

    static Restrictions of(Collection<Track.Berth> closed, Collection<LineId> oneAtATime) {
        Comparator<Track.Berth> order = Comparator.comparing(Track.Berth::part).thenComparing(Track.Berth::id);
        return new Restrictions(
                closed.stream().distinct().sorted(order).toList(),
                oneAtATime.stream().distinct().sorted().toList());
    }

    Restrictions and(Restrictions other) {
        return of(
                Stream.concat(closed.stream(), other.closed.stream()).toList(),
                Stream.concat(oneAtATime.stream(), other.oneAtATime.stream()).toList());
    }

    /** Those that are in the other too. */
    Restrictions keptIn(Restrictions other) {
        return of(
                closed.stream().filter(other.closed::contains).toList(),
                oneAtATime.stream().filter(other.oneAtATime::contains).toList());
    }

    boolean closes(Track track) {
        return track instanceof Track.Berth berth && closed.contains(berth);
    }

    boolean narrows(PlaceId place) {
        return place instanceof LineId line && oneAtATime.contains(line);
    }
}
