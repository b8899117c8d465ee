package perron.core.engine.history;

import perron.core.railway.id.PartId;

/**
 * A part's state after some of its events.
 *
 * @param number the number of the last of those events; 0 if there is none
 */
public record Snapshot(PartId part, long number, Object state) {
    public Snapshot with(Object other) {
        return new Snapshot(part, number, other);
    }
}
