package perron.core.railway.net;

import java.util.List;
import perron.core.railway.id.LineId;

/**
 * The way between a line and a platform or siding. An arriving train runs its length after the line's last signal. For
 * a departing train it lies on the first metres of the line.
 *
 * @param switches from the line to the platform
 * @param overlap the sections beyond the platform that stay locked until an arriving train has reached its far end
 */
public record ThroatWay(LineId line, String platform, Switches switches, List<String> overlap) {
    public ThroatWay {
        overlap = List.copyOf(overlap);
    }
}
