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
    private final Map<StationId, Integer> numbers = new HashMap<>();
    private final Hops hops;
    /** For each station, where one can get on after getting off there, itself first, and how many seconds later. */
    private final int[][] onward;

    private final int[][] onwardS;

    public Planner(List<Station> stations, List<Train> trains, Changes changes, Carriage carriage) {
        stations.forEach(station -> numbers.put(station.id(), numbers.size()));
        hops = new Hops(trains, carriage, numbers);
        onward = new int[stations.size()][];
        onwardS = new int[stations.size()][];
        for (Station station : stations) {
            StationId from = station.id();
            List<StationId> reached = new ArrayList<>(List.of(from));
            if (carriage instanceof Carriage.OfPassengers) {
                reached.addAll(changes.walks(from));
            }
            onward[number(from)] = reached.stream().mapToInt(this::number).toArray();
            onwardS[number(from)] =
                    reached.stream().mapToInt(to -> changes.seconds(from, to)).toArray();
        }
    }

    public Optional<Plan> plan(Enquiry enquiry, News news) {
        if (enquiry.from().equals(enquiry.to())) {
            return Optional.of(new Plan(List.of(), enquiry.boardFrom()));
        }
        return new Scan(hops, onward, onwardS, enquiry, news, number(enquiry.to())).from(number(enquiry.from()));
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
