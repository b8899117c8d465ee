package perron.core.planner;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import perron.core.id.StationId;
import perron.core.timetable.Transfer;

/** How long it takes to change trains at each station, and the walks between the stations of a complex. */
public final class Changes {
    /** The least time to change trains where the scenario gives none. */
    public static final int DEFAULT_S = 120;

    private final Map<StationId, Map<StationId, Integer>> seconds = new HashMap<>();

    public Changes(List<Transfer> transfers) {
        for (Transfer transfer : transfers) {
            // Nobody gets off one train and on to another within the same second.
            seconds.computeIfAbsent(transfer.from(), from -> new LinkedHashMap<>())
                    .merge(transfer.to(), Math.max(1, transfer.seconds()), Math::min);
        }
    }

    /** The time from getting off at one station to getting on at the same, or at one that a walk leads to. */
    public int seconds(StationId from, StationId to) {
        return seconds.getOrDefault(from, Map.of()).getOrDefault(to, DEFAULT_S);
    }

    /** The other stations that can be reached on foot. */
    public List<StationId> walks(StationId from) {
        return seconds.getOrDefault(from, Map.of()).keySet().stream()
                .filter(to -> !to.equals(from))
                .toList();
    }
}
