package perron.core.audit;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import perron.core.history.Event;
import perron.core.history.TrackEvent;
import perron.core.history.TrainEvent;
import perron.core.id.PartId;
import perron.core.id.TrainId;
import perron.core.net.Track;
import perron.core.time.Time;

/** Sets what the trains recorded in one second against what the lines, junctions and stations did. */
final class Agreement {
    /** What both a train and a place record. */
    enum Verb {
        GRANTED,
        ENTERED,
        LEFT,
        RELEASED
    }

    record Act(Verb verb, TrainId train, Track track) {}

    /** How many times more the train has told of an act than the place has. */
    private final Map<Act, Integer> unmatched = new LinkedHashMap<>();

    static @Nullable Act act(PartId part, Event event) {
        if (part instanceof TrainId train) {
            if (event instanceof TrainEvent.Granted e) {
                return new Act(Verb.GRANTED, train, e.track());
            } else if (event instanceof TrainEvent.Entered e) {
                return new Act(Verb.ENTERED, train, e.track());
            } else if (event instanceof TrainEvent.Left e) {
                return new Act(Verb.LEFT, train, e.track());
            }
            return event instanceof TrainEvent.Released e ? new Act(Verb.RELEASED, train, e.track()) : null;
        }
        if (event instanceof TrackEvent.Granted e) {
            return new Act(Verb.GRANTED, e.train(), e.track());
        } else if (event instanceof TrackEvent.Entered e) {
            return new Act(Verb.ENTERED, e.train(), e.track());
        } else if (event instanceof TrackEvent.Left e) {
            return new Act(Verb.LEFT, e.train(), e.track());
        }
        return event instanceof TrackEvent.Released e ? new Act(Verb.RELEASED, e.train(), e.track()) : null;
    }

    void told(Act act, boolean byTrain) {
        unmatched.merge(act, byTrain ? 1 : -1, (a, b) -> a + b == 0 ? null : a + b);
    }

    void settle(Time time, Findings findings) {
        if (unmatched.isEmpty()) {
            return;
        }
        unmatched.forEach((act, excess) -> {
            String did =
                    act.verb == Verb.GRANTED ? "was granted" : act.verb.name().toLowerCase(Locale.ROOT);
            String whose = excess > 0
                    ? "its own history, but not in that of " + act.track.part()
                    : "the history of " + act.track.part() + ", but not in its own";
            findings.add(time, Check.AGREEMENT, act.track, did + " @ in " + whose, act.train);
        });
        unmatched.clear();
    }
}
