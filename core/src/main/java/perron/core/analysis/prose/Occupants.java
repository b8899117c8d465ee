package perron.core.analysis.prose;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import perron.core.behaviour.interlocking.TrackHold;
import perron.core.behaviour.interlocking.TrackState;
import perron.core.behaviour.station.StationState;
import perron.core.behaviour.train.TrainState;
import perron.core.engine.history.Snapshot;
import perron.core.railway.id.PartId;
import perron.core.railway.id.TrainId;
import perron.core.railway.scenario.Railway;
import perron.core.railway.time.Time;

/** Shows which trains are on each line, junction and station. A place is not told when a train enters its route. */
public final class Occupants {
    private final Map<PartId, List<TrackHold>> byPlace = new HashMap<>();

    /** @param states those of the trains on the net at that time, among any others */
    public Occupants(Railway railway, List<Snapshot> states, Time time) {
        for (Snapshot snapshot : states) {
            if (snapshot.state() instanceof TrainState train
                    && snapshot.part() instanceof TrainId id
                    && !train.authority().held().isEmpty()) {
                train.occupied(time, railway.train(id).stock().lengthM())
                        .forEach(track -> byPlace.computeIfAbsent(track.part(), none -> new ArrayList<>())
                                .add(new TrackHold(id, track)));
            }
        }
    }

    /** A place's state with the trains that are on it; any other part's as it is. */
    public Snapshot addTo(Snapshot snapshot) {
        List<TrackHold> here = byPlace.getOrDefault(snapshot.part(), List.of());
        if (snapshot.state() instanceof TrackState track) {
            return snapshot.with(track.withOccupants(here));
        }
        return snapshot.state() instanceof StationState station
                ? snapshot.with(new StationState(station.tracks().withOccupants(here), station.concourse()))
                : snapshot;
    }
}
