package perron.core.dispatch;

import java.util.Set;
import perron.core.id.LineId;
import perron.core.net.Track;

/**
 * The faults that deadlock avoidance reckons with. It takes any other to end some time.
 *
 * @param closed platforms and sidings that no train takes while it has another choice
 * @param oneAtATime lines that hold only one train
 */
public record Restrictions(Set<Track> closed, Set<LineId> oneAtATime) {
    static final Restrictions NONE = new Restrictions(Set.of(), Set.of());
}
