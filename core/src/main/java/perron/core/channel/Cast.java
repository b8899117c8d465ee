package perron.core.channel;

import java.util.Iterator;
import java.util.Optional;
import perron.core.id.PartId;
import perron.core.time.Time;

/** All parts of one run and the channels between them. It never changes, so actors may share it. */
public interface Cast {
    /** A part's first turn. */
    record Entry(Time time, PartId part) {}

    Behaviour<?> behaviour(PartId part);

    /** The part with this id, of whatever sort (item 12). */
    Optional<PartId> find(String id);

    /** The trains and travellers, by the time of their first turn. Other parts wake when they are written to. */
    Iterator<Entry> entries();

    /** Whether the mereology relates two parts, so that there is a channel between them (items 13-20 and 71). */
    boolean related(PartId a, PartId b);
}
