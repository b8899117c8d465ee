package perron.actors;

import org.jspecify.annotations.Nullable;
import perron.core.channel.Cast;
import perron.core.channel.Situation;
import perron.core.time.Time;
import perron.persistence.journal.Journal;
import perron.persistence.journal.RecordedRun;

/**
 * Where a run starts or carries on.
 *
 * @param situation the parts' states, with nothing in flight
 * @param time the last second that is past; null if none is
 * @param closedAt when the closing round was, if that is past
 * @param horizon the last second that may be played until more are {@linkplain Stage#allow allowed}
 */
public record Start(
        Situation situation, @Nullable Time time, @Nullable Time closedAt, Time horizon) {
    /** The horizon of a run that goes flat out. */
    public static final Time UNBOUNDED = new Time(Integer.MAX_VALUE);

    public Start(Situation situation, @Nullable Time time, @Nullable Time closedAt) {
        this(situation, time, closedAt, UNBOUNDED);
    }

    public Start until(Time last) {
        return new Start(situation, time, closedAt, last);
    }

    public static Start of(Cast cast) {
        return new Start(new Situation(cast), null, null);
    }

    /** From a run's last cut. */
    public static Start resuming(RecordedRun past, Cast cast, int rules) {
        return past.lastCut()
                .map(cut -> new Start(past.situation(cast, rules, cut.time()), cut.time(), cut.closedAt()))
                .orElseGet(() -> of(cast));
    }

    /**
     * Copies a run's seconds before {@code at} into a new journal, to carry on from there with another cast. The
     * closing round is never inherited: it comes when nothing more is due, and for the new cast something may be.
     */
    public static Start forking(RecordedRun past, Time at, Cast cast, int rules, Journal journal) {
        return past.lastCut()
                .map(last -> {
                    Time closedAt = last.closedAt();
                    Time until = Time.min(at.plus(-1), closedAt == null ? last.time() : closedAt.plus(-1));
                    journal.inherit(past, until, cast, rules);
                    return new Start(past.situation(cast, rules, until), until, null);
                })
                .orElseGet(() -> of(cast));
    }
}
