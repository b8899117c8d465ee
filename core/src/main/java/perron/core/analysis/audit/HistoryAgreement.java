package perron.core.analysis.audit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import perron.core.engine.history.TrackEvent;
import perron.core.engine.history.TrainEvent;
import perron.core.railway.id.TrainId;
import perron.core.railway.net.Track;
import perron.core.railway.time.Time;

/** Checks that in each second the trains and the places record the same grants and movements. */
final class HistoryAgreement {
    /** What both a train and a place record. */
    enum Verb {
        GRANTED,
        ENTERED,
        LEFT,
        RELEASED
    }

    /**
     * @param with the further tracks of a grant
     * @param byTrain whether the train tells of it, and not the place
     */
    record Act(Verb verb, TrainId train, Track track, List<Track> with, boolean byTrain) {
        Act(Verb verb, TrainId train, Track track, boolean byTrain) {
            this(verb, train, track, List.of(), byTrain);
        }
    }

    /** By train id, the acts that only one side has recorded so far. A train has only a few in a second. */
    private final Map<String, List<Act>> unmatched = new HashMap<>();

    private final List<List<Act>> touched = new ArrayList<>();

    static @Nullable Act act(TrainId train, TrainEvent event) {
        if (event instanceof TrainEvent.Granted e) {
            return new Act(Verb.GRANTED, train, e.track(), e.with(), true);
        } else if (event instanceof TrainEvent.Entered e) {
            return new Act(Verb.ENTERED, train, e.track(), true);
        } else if (event instanceof TrainEvent.Left e) {
            return new Act(Verb.LEFT, train, e.track(), true);
        }
        return event instanceof TrainEvent.Released e ? new Act(Verb.RELEASED, train, e.track(), true) : null;
    }

    static @Nullable Act act(TrackEvent event) {
        if (event instanceof TrackEvent.Granted e) {
            return new Act(Verb.GRANTED, e.train(), e.track(), e.with(), false);
        } else if (event instanceof TrackEvent.Entered e) {
            return new Act(Verb.ENTERED, e.train(), e.track(), false);
        } else if (event instanceof TrackEvent.Left e) {
            return new Act(Verb.LEFT, e.train(), e.track(), false);
        }
        return event instanceof TrackEvent.Released e ? new Act(Verb.RELEASED, e.train(), e.track(), false) : null;
    }

    void add(Act act) {
        List<Act> open = unmatched.computeIfAbsent(act.train.value(), train -> new ArrayList<>());
        if (open.isEmpty()) {
            touched.add(open);
        }
        for (int i = 0; i < open.size(); i++) {
            Act other = open.get(i);
            if (other.byTrain != act.byTrain
                    && other.verb == act.verb
                    && other.track.equals(act.track)
                    && other.with.equals(act.with)) {
                open.remove(i);
                return;
            }
        }
        open.add(act);
    }

    void reportUnmatched(Time time, Findings findings) {
        for (List<Act> open : touched) {
            if (!open.isEmpty()) {
                open.stream().distinct().forEach(act -> report(time, act, findings));
                open.clear();
            }
        }
        touched.clear();
    }

    void forget(TrainId train) {
        unmatched.remove(train.value());
    }

    private static void report(Time time, Act act, Findings findings) {
        String did = act.verb == Verb.GRANTED ? "was granted" : act.verb.name().toLowerCase(Locale.ROOT);
        String whose = act.byTrain
                ? "its own history, but not in that of " + act.track.part()
                : "the history of " + act.track.part() + ", but not in its own";
        findings.add(time, AuditCheck.AGREEMENT, act.track, did + " @ in " + whose, act.train);
    }
}
