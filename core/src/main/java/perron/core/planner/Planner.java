package perron.core.planner;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import perron.core.id.StationId;
import perron.core.net.Station;
import perron.core.ticket.News;
import perron.core.ticket.Plan;
import perron.core.time.Time;
import perron.core.timetable.Train;

/**
 * Finds the journey with the earliest arrival and, of those, the fewest changes. It never changes, so parts may share
 * it.
 */
public final class Planner {
    private static final int LIKELY_WAIT_S = 600;

    private final Map<StationId, Integer> numbers = new HashMap<>();
    private final Hops hops;
    private final Onward onward;

    public Planner(List<Station> stations, List<Train> trains, Changes changes, Carriage carriage) {
        stations.forEach(station -> numbers.put(station.id(), numbers.size()));
        hops = new Hops(trains, carriage, numbers);
        int[][] next = new int[stations.size()][];
        int[][] nextS = new int[stations.size()][];
        for (Station station : stations) {
            StationId from = station.id();
            List<StationId> reached = new ArrayList<>(List.of(from));
            if (carriage instanceof Carriage.OfPassengers) {
                reached.addAll(changes.walks(from));
            }
            next[number(from)] = reached.stream().mapToInt(this::number).toArray();
            nextS[number(from)] =
                    reached.stream().mapToInt(to -> changes.seconds(from, to)).toArray();
        }
        onward = new Onward(next, nextS, hops, this::number);
    }

    public Optional<Plan> plan(Enquiry enquiry, News news) {
        if (enquiry.from().equals(enquiry.to())) {
            return Optional.of(new Plan(List.of(), enquiry.boardFrom()));
        }
        int from = number(enquiry.from());
        int to = number(enquiry.to());
        int leastS = onward.leastTo(to)[from];
        if (leastS == Onward.NO_WAY) {
            return Optional.empty();
        }
        // A deadline spares most of the work. Whatever is found within it is the best there is.
        int likely = enquiry.boardFrom().seconds() + leastS + leastS / 3 + LIKELY_WAIT_S;
        return new Scan(hops, onward, enquiry, news, to, likely)
                .from(from)
                .or(() -> new Scan(hops, onward, enquiry, news, to, Onward.NO_WAY).from(from));
    }

    /** Every hop of the timetable, in order of departure. */
    public List<Hop> hops() {
        return hops.all;
    }

    /** The place in {@link #hops} of the first that leaves at this time or later. */
    public int firstAt(Time time) {
        return hops.firstAt(time.seconds());
    }

    private int number(StationId station) {
        return requireNonNull(numbers.get(station), station.value());
    }
}
