package perron.app.view;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import perron.core.history.Snapshot;
import perron.core.id.PartId;
import perron.core.id.TrainId;
import perron.core.itinerary.RunningTimes;
import perron.core.scenario.Railway;
import perron.core.time.Time;
import perron.core.timetable.Journey;
import perron.core.timetable.Train;
import perron.core.train.TrainState;

/** The state of every part at the end of a second. It never changes, so threads may share it. */
public final class Moment {
    private final Time time;
    private final Railway railway;
    private final RunningTimes runningTimes;
    private final Map<PartId, Snapshot> parts = new LinkedHashMap<>();

    Moment(Time time, Railway railway, RunningTimes runningTimes, List<Snapshot> snapshots) {
        this.time = time;
        this.railway = railway;
        this.runningTimes = runningTimes;
        snapshots.forEach(snapshot -> parts.put(snapshot.part(), snapshot));
    }

    public Time time() {
        return time;
    }

    public Railway railway() {
        return railway;
    }

    /** Those that have had a turn, save the travellers whose story has ended, in the order of their ids. */
    Collection<Snapshot> parts() {
        return parts.values();
    }

    Optional<Snapshot> part(PartId id) {
        return Optional.ofNullable(parts.get(id));
    }

    /** Null before its first turn. */
    @Nullable
    TrainState state(TrainId train) {
        Snapshot snapshot = parts.get(train);
        return snapshot != null && snapshot.state() instanceof TrainState state ? state : null;
    }

    Forecast forecast(Train train) {
        return new Forecast(this, train, state(train.id()));
    }

    /** As {@link RunningTimes#least}, which is for one thread at a time. */
    List<Integer> leastS(Train train, Journey journey) {
        synchronized (runningTimes) {
            return runningTimes.least(train.stock(), journey);
        }
    }
}
