package perron.core.railway.timetable;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import perron.core.railway.algorithm.BinarySearch;
import perron.core.railway.id.CompanyId;
import perron.core.railway.time.Time;

/** Counts the arrivals at stops that a timetable plans, without working out any later day's trains. Not thread-safe. */
public final class PlannedArrivals {
    private record Group(int serviceDay, CompanyId company) {}

    private final TrainCalendar calendar;

    /** The sorted times, by the listed day on which their train starts. */
    private final Map<Integer, Map<Group, int[]>> listed = new HashMap<>();

    public PlannedArrivals(TrainCalendar calendar) {
        this.calendar = calendar;
    }

    /** The times at which a journey is to reach its stops. */
    public static Stream<Time> of(Journey journey) {
        return journey.calls().stream().skip(1).filter(Call::stops).map(Call::arrival);
    }

    /** The number of arrivals from one time up to, but not including, another. */
    public long between(Time from, Time until) {
        return byCompany(from, until).values().stream()
                .mapToLong(Long::longValue)
                .sum();
    }

    /** As {@link #between}, for each company. */
    public Map<CompanyId, Long> byCompany(Time from, Time until) {
        Map<CompanyId, Long> counts = new HashMap<>();
        for (int day = calendar.firstDayAtWork(from);
                day < calendar.days() && calendar.earliestStart(day).isBefore(until);
                day++) {
            TrainCalendar.DayPattern pattern = calendar.patternOf(day);
            for (Map.Entry<Group, int[]> group :
                    listed.computeIfAbsent(pattern.day(), this::sorted).entrySet()) {
                // A train that works on into the next day has no such journeys at the end of the run.
                if (group.getKey().serviceDay + day - pattern.day() < calendar.days()) {
                    int count = before(group.getValue(), until.seconds() - pattern.shiftS())
                            - before(group.getValue(), from.seconds() - pattern.shiftS());
                    counts.merge(group.getKey().company, (long) count, Long::sum);
                }
            }
        }
        return counts;
    }

    private Map<Group, int[]> sorted(int day) {
        Map<Group, List<Journey>> groups = new HashMap<>();
        for (Train train : calendar.startingOn(day)) {
            train.journeys()
                    .forEach(journey -> groups.computeIfAbsent(
                                    new Group(journey.day(), TrainAggregate.owner(train)), first -> new ArrayList<>())
                            .add(journey));
        }
        Map<Group, int[]> times = new HashMap<>();
        groups.forEach((group, journeys) -> times.put(
                group,
                journeys.stream()
                        .flatMap(PlannedArrivals::of)
                        .mapToInt(Time::seconds)
                        .sorted()
                        .toArray()));
        return times;
    }

    private static int before(int[] times, int second) {
        return BinarySearch.countWhile(times.length, i -> times[i] < second);
    }
}
