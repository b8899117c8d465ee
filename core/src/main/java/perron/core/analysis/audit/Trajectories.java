package perron.core.analysis.audit;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import perron.core.engine.history.Observer;
import perron.core.engine.history.Recorded;
import perron.core.engine.history.TrackEntries;
import perron.core.engine.history.TrainEvent;
import perron.core.railway.id.NodeId;
import perron.core.railway.id.TrainId;
import perron.core.railway.net.Track;
import perron.core.railway.time.Time;

/**
 * Projects the histories onto the movement model: each train becomes a function from time to the resource that its
 * head is on. Stations and junctions are the model's nodes and lines its edges. It streams, and keeps one stay a train.
 */
public final class Trajectories implements Observer {
    public enum Resources {
        /** A train counts as being at a node until it reaches the next. */
        NODES,
        /** Each block of a line is an edge of its own. */
        NODES_AND_EDGES
    }

    /**
     * A train's position from one moment to the next, during which its trajectory stutters.
     *
     * @param step counted from 1; it orders the stays that begin within one second
     * @param until null for the last, on which the trajectory stutters for ever
     */
    public record Stay(
            TrainId train,
            int step,
            Track resource,
            Time from,
            @Nullable Time until) {}

    private final Resources resources;
    private final Consumer<Stay> stays;
    private final Map<TrainId, Stay> present = new TreeMap<>();
    private final Map<TrainId, TrackEntries> entries = new TreeMap<>();
    private Time last = Time.ZERO;

    /** @param stays takes each stay when it ends */
    public Trajectories(Resources resources, Consumer<Stay> stays) {
        this.resources = resources;
        this.stays = stays;
    }

    @Override
    public void second(Time time, List<Recorded> events) {
        for (Recorded recorded : events) {
            if (recorded.event() instanceof TrainEvent event && recorded.part() instanceof TrainId train) {
                entries.computeIfAbsent(train, first -> new TrackEntries())
                        .see(time, event)
                        .forEach(entry -> enter(train, entry));
            }
        }
        last = time;
    }

    private void enter(TrainId train, TrackEntries.Entry entry) {
        Track track = entry.track();
        if (!(track instanceof Track.Section)
                && (resources == Resources.NODES_AND_EDGES || track.part() instanceof NodeId)) {
            Stay before = present.get(train);
            if (before != null) {
                stays.accept(new Stay(train, before.step, before.resource, before.from, entry.time()));
            }
            present.put(train, new Stay(train, before == null ? 1 : before.step + 1, track, entry.time(), null));
        }
    }

    /** Hands over each train's last stay. */
    public void finish() {
        entries.forEach((train, own) -> own.before(last.plus(1)).forEach(entry -> enter(train, entry)));
        present.values().forEach(stays);
        present.clear();
    }
}
