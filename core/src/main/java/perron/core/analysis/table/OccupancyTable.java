package perron.core.analysis.table;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import perron.core.engine.history.Recorded;
import perron.core.railway.id.PlaceId;
import perron.core.railway.net.Line;
import perron.core.railway.net.RailNet;
import perron.core.railway.net.Track;
import perron.core.railway.time.Time;

/**
 * A row for each stay of a train on a block, a way, a platform or a siding, from its head entering to its tail
 * leaving. A train's rows come in the order in which it went, and together until it is next withdrawn.
 */
public final class OccupancyTable implements Table {
    private final RailNet net;
    private final TrackStays stays;

    public OccupancyTable(RailNet net, Consumer<List<@Nullable Object>> rows) {
        this.net = net;
        this.stays = new TrackStays(stay -> {
            if (!(stay.track() instanceof Track.Section)) {
                rows.accept(row(stay));
            }
        });
    }

    @Override
    public List<String> columns() {
        return List.of("train", "part", "track", "came_from", "toward", "enter", "leave");
    }

    @Override
    public void second(Time time, List<Recorded> events) {
        stays.second(time, events);
    }

    @Override
    public void finish() {
        stays.finish();
    }

    /** A block's number or a berth's id; a way through a junction has neither. */
    static @Nullable String name(RailNet net, Track track) {
        if (track instanceof Track.Stretch stretch) {
            return String.valueOf(net.line(stretch.part()).blockOf(stretch));
        }
        return track instanceof Track.Berth berth ? berth.id() : null;
    }

    private List<@Nullable Object> row(TrackStays.Stay stay) {
        PlaceId from = null;
        PlaceId toward = null;
        if (stay.track() instanceof Track.Stretch stretch) {
            Line line = net.line(stretch.part());
            from = stretch.forward() ? line.from() : line.to();
            toward = stretch.forward() ? line.to() : line.from();
        } else if (stay.track() instanceof Track.Crossing way) {
            from = way.from();
            toward = way.to();
        }
        return Arrays.asList(
                stay.train(), stay.track().part(), name(net, stay.track()), from, toward, stay.enter(), stay.leave());
    }
}
