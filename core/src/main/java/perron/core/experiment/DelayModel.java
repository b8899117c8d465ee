package perron.core.experiment;

/**
 * The small delays of every day.
 *
 * @param id keys its draws, and begins the ids of its faults
 * @param probability that any one departure has such a delay
 */
public record DelayModel(String id, Kind kind, double probability, Distribution delayS, Scope scope) {
    public enum Kind {
        /** A journey leaves its first station late. */
        DEPARTURE,
        /** A stop on the way takes longer than the train's least dwell. */
        DWELL
    }
}
