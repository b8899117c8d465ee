package perron.core.engine.history;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import perron.core.engine.codec.CheckpointCodec;
import perron.core.engine.collection.SmallLists;
import perron.core.railway.motion.Motion;
import perron.core.railway.movement.Kinematics;
import perron.core.railway.net.Track;
import perron.core.railway.time.Time;

/**
 * Works out when one train's head entered each block, way, section and berth. Most entries are not recorded, since they
 * follow from the train's grants and its motion. Each is known by the train's next event.
 */
public final class TrackEntries {
    public record Entry(Time time, Track track, long atMm) {}

    private record Expected(Time granted, TrainEvent.Entered place) {}

    private final List<Expected> expected = new ArrayList<>();
    private Motion motion = Motion.standing(Time.ZERO, 0);

    /** For a history that is read from its start. */
    public TrackEntries() {}

    /** For a history that is read from a moment at which the train has this motion and these tracks ahead. */
    public TrackEntries(Time time, Motion motion, List<TrainEvent.Entered> ahead) {
        this.motion = motion;
        expect(time, ahead);
    }

    /** Takes the train's next event, and gives the entries that are known by then, in order. */
    public List<Entry> see(Time time, Event event) {
        // Another motion may yet replace this one within the second, but not once the train has left the track.
        boolean sure = event instanceof TrainEvent.Left || event instanceof TrainEvent.Entered;
        List<Entry> entries = before(sure ? time.plus(1) : time);
        if (event instanceof TrainEvent.Entered entered) {
            return SmallLists.plus(entries, new Entry(time, entered.track(), entered.atMm()));
        } else if (event instanceof TrainEvent.Granted granted) {
            expect(time, granted.ahead());
        } else if (event instanceof TrainEvent.Driving driving) {
            motion = driving.motion();
        }
        return entries;
    }

    /** The entries before a second that have not been given yet. */
    public List<Entry> before(Time time) {
        List<Entry> entries = List.of();
        while (!expected.isEmpty()) {
            Expected next = expected.get(0);
            Time crosses = Kinematics.crosses(motion, next.place.atMm());
            if (crosses == null || !Time.max(crosses, next.granted).isBefore(time)) {
                break;
            }
            entries = SmallLists.plus(
                    entries, new Entry(Time.max(crosses, next.granted), next.place.track(), next.place.atMm()));
            expected.remove(0);
        }
        return entries;
    }

    public void keep(CheckpointCodec codec) {
        codec.keepAll("expected", Expected.class, expected);
        motion = codec.keep("motion", Motion.class, motion);
    }

    private void expect(Time time, List<TrainEvent.Entered> ahead) {
        ahead.forEach(place -> expected.add(new Expected(time, place)));
        if (expected.size() > 1) {
            expected.sort(Comparator.comparingLong(one -> one.place.atMm()));
        }
    }
}
