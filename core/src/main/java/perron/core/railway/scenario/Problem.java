package perron.core.railway.scenario;

/**
 * Where a scenario breaks an axiom, or is doubtful.
 *
 * @param subject the record at fault, whose identity lets a file's reader find its position
 * @param field the key under which a scenario file gives the value
 * @param mend what to do about it; may be empty
 */
public record Problem(Kind kind, Object subject, String field, String cause, String mend) {
    /** An error, or a sort of warning. */
    public enum Kind {
        ERROR,
        /** A part that no train can use, or a train that has nothing to do. */
        UNUSABLE,
        /** A train cannot take the platform that its call names, or any. */
        PLATFORM,
        /** Two trains are to cross at a loop that is too short for them. */
        LOOP,
        /** A line is too short for a train to stand on it clear of the switches. */
        SHORT_LINE,
        /** A route runs against a line's normal direction. */
        WRONG_LINE,
        /** A line's shape does not lie between its ends. */
        SHAPE,
        /** A train gets up a gradient only with a run-up. */
        GRADIENT,
        /** The train cannot keep its times (item 54). */
        RUNNING_TIME,
        DWELL,
        TURNAROUND,
        /** A transfer rule that holds for no train. */
        TRANSFER,
        /** Goods that cannot be handled. */
        GOODS
    }

    boolean isError() {
        return kind == Kind.ERROR;
    }

    @Override
    public String toString() {
        return field + ": " + cause + (mend.isEmpty() ? "" : "; " + mend);
    }
}
