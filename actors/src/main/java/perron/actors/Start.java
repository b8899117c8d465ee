package perron.actors;

import org.jspecify.annotations.Nullable;
import perron.core.channel.Cast;
import perron.core.channel.Situation;
import perron.core.time.Time;

/**
 * Where a run starts or carries on.
 *
 * @param situation the parts' states, with nothing in flight
 * @param time the last second that is past; null if none is
 * @param closedAt when the closing round was, if that is past
 */
public record Start(
        Situation situation, @Nullable Time time, @Nullable Time closedAt) {
    public static Start of(Cast cast) {
        return new Start(new Situation(cast), null, null);
    }
}
