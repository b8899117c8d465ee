package perron.core.analysis.table;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import perron.core.engine.history.Recorded;
import perron.core.railway.net.Track;
import perron.core.railway.time.Time;

/** A row for each stay of a train on a section of a throat or junction, from its head entering to its tail leaving. */
public final class SectionsTable implements Table {
    private final TrackStays stays;

    public SectionsTable(Consumer<List<@Nullable Object>> rows) {
        this.stays = new TrackStays(stay -> {
            if (stay.track() instanceof Track.Section section) {
                rows.accept(Arrays.asList(stay.train(), section.part(), section.id(), stay.enter(), stay.leave()));
            }
        });
    }

    @Override
    public List<String> columns() {
        return List.of("train", "part", "section", "enter", "leave");
    }

    @Override
    public void second(Time time, List<Recorded> events) {
        stays.second(time, events);
    }

    @Override
    public void finish() {
        stays.finish();
    }
}
