package perron.core.analysis.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import perron.core.engine.history.Observer;
import perron.core.engine.history.Recorded;
import perron.core.engine.history.TrackEntries;
import perron.core.engine.history.TrainEvent;
import perron.core.railway.id.PartId;
import perron.core.railway.net.Track;
import perron.core.railway.time.Time;

/** Gathers each train's stays on track, and hands them on in the order in which it went whenever it is withdrawn. */
final class TrackStays implements Observer {
    /** @param leave null if the train is still there */
    record Stay(
            PartId train, Track track, Time enter, @Nullable Time leave) {}

    private final Consumer<Stay> stays;
    private final Map<PartId, OfTrain> trains = new TreeMap<>();
    private Time last = Time.ZERO;

    TrackStays(Consumer<Stay> stays) {
        this.stays = stays;
    }

    @Override
    public void second(Time time, List<Recorded> events) {
        for (Recorded recorded : events) {
            if (recorded.event() instanceof TrainEvent event) {
                OfTrain train = trains.computeIfAbsent(recorded.part(), OfTrain::new);
                train.entries.see(time, event).forEach(train::enter);
                if (event instanceof TrainEvent.Left left) {
                    train.leave(left.track(), Objects.requireNonNullElse(left.cleared(), time));
                } else if (event instanceof TrainEvent.Withdrew && train.open.isEmpty()) {
                    train.all.forEach(stays);
                    trains.remove(recorded.part());
                }
            }
        }
        last = time;
    }

    void finish() {
        for (OfTrain train : trains.values()) {
            train.entries.before(last.plus(1)).forEach(train::enter);
            train.all.forEach(stays);
        }
        trains.clear();
    }

    private static final class OfTrain {
        final PartId id;
        final TrackEntries entries = new TrackEntries();
        final List<Stay> all = new ArrayList<>();

        /** The indices of the stays that have not ended. */
        final List<Integer> open = new ArrayList<>();

        OfTrain(PartId id) {
            this.id = id;
        }

        void enter(TrackEntries.Entry entry) {
            open.add(all.size());
            all.add(new Stay(id, entry.track(), entry.time(), null));
        }

        void leave(Track track, Time time) {
            open.stream()
                    .filter(index -> all.get(index).track.equals(track))
                    .findFirst()
                    .ifPresent(index -> {
                        all.set(index, new Stay(id, track, all.get(index).enter, time));
                        open.remove(index);
                    });
        }
    }
}
