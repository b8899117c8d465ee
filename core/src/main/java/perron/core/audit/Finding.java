package perron.core.audit;

import java.util.List;
import org.jspecify.annotations.Nullable;
import perron.core.id.TrainId;
import perron.core.net.Track;
import perron.core.time.Time;

/**
 * A violation that the histories show.
 *
 * @param track where it happened; null if not on any
 * @param text what happened, naming the trains and the track
 */
public record Finding(
        Time time,
        Check check,
        List<TrainId> trains,
        @Nullable Track track,
        String text) {
    @Override
    public String toString() {
        return time + " " + check.label() + ": " + text;
    }
}
