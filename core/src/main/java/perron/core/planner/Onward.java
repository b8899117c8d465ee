package perron.core.planner;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import perron.core.id.StationId;

/**
 * The stations by number, with the changes and walks at each, and the least time from each to each if no train had to
 * be waited for. That bound lets a scan pass over whatever leads the wrong way.
 */
final class Onward {
    /** Large enough to be never, and small enough to add to a time. */
    static final int NO_WAY = Integer.MAX_VALUE / 2;

    /** The bounds take the square of the stations in memory; a larger net does without them. */
    private static final int MOST_STATIONS_WITH_BOUNDS = 2000;

    /** For each station, where one can get on after getting off there, itself first. */
    final int[][] stations;
    /** How long each of those takes. */
    final int[][] seconds;

    private final int[][] leastTo;

    Onward(int[][] stations, int[][] seconds, Hops hops, ToIntFunction<StationId> number) {
        this.stations = stations;
        this.seconds = seconds;
        int count = stations.length;
        leastTo = new int[count][];
        if (count > MOST_STATIONS_WITH_BOUNDS || hops.all.isEmpty()) {
            Arrays.fill(leastTo, new int[count]);
            return;
        }
        List<Map<Integer, Integer>> into = Stream.<Map<Integer, Integer>>generate(HashMap::new)
                .limit(count)
                .toList();
        for (Hop hop : hops.all) {
            into.get(number.applyAsInt(hop.to().station()))
                    .merge(
                            number.applyAsInt(hop.from().station()),
                            hop.to().arrival().since(hop.from().departure()),
                            Math::min);
        }
        for (int from = 0; from < count; from++) {
            for (int i = 1; i < stations[from].length; i++) {
                into.get(stations[from][i]).merge(from, seconds[from][i], Math::min);
            }
        }
        Arrays.setAll(leastTo, target -> dijkstra(into, target));
    }

    /** For each station, a time within which nobody can get from there to the target. */
    int[] leastTo(int target) {
        return leastTo[target];
    }

    private static int[] dijkstra(List<Map<Integer, Integer>> into, int target) {
        record Reached(int station, int seconds) {}
        int[] least = new int[into.size()];
        Arrays.fill(least, NO_WAY);
        Queue<Reached> open = new PriorityQueue<>(Comparator.comparingInt(Reached::seconds));
        open.add(new Reached(target, 0));
        while (!open.isEmpty()) {
            Reached next = open.remove();
            if (least[next.station] == NO_WAY) {
                least[next.station] = next.seconds;
                into.get(next.station).forEach((from, hopS) -> open.add(new Reached(from, next.seconds + hopS)));
            }
        }
        return least;
    }
}
