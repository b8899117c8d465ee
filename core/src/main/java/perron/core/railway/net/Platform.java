package perron.core.railway.net;

import java.util.List;
import org.jspecify.annotations.Nullable;
import perron.core.railway.id.LineId;

/**
 * A track in a station: a platform or a siding (items 39-40).
 *
 * @param lengthM null if it fits any train
 * @param lines the lines that it connects to; empty for all that the station's throat allows
 */
public record Platform(String id, @Nullable Integer lengthM, List<LineId> lines) {
    public Platform {
        lines = List.copyOf(lines);
    }

    public boolean fits(int trainLengthM) {
        return lengthM == null || trainLengthM <= lengthM;
    }
}
