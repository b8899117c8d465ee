package perron.config.gtfs;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import perron.config.gtfs.Ledger.Quirk;
import perron.core.result.Words;
import perron.core.scenario.Days;
import perron.core.time.Time;
import perron.core.timetable.Call;
import perron.core.timetable.FeedTrip;

/** The trips that run in the chosen period, with frequencies expanded and duplicates dropped. */
final class Timetable {
    private static final int MOST_CALLS = 20_000_000;

    private record Listed(String id, FeedRoutes.FeedRoute route, String service, String block, String shape) {}

    private record Headway(int start, int end, int seconds, boolean exact) {
        int departures() {
            return Math.max(1, (end - start + seconds - 1) / seconds);
        }
    }

    /** Equal to another with the same stations and times, whoever may get on or off. */
    private record Schedule(List<Call> calls) {
        @Override
        public boolean equals(Object other) {
            return other instanceof Schedule that && timed().equals(that.timed());
        }

        @Override
        public int hashCode() {
            return timed().hashCode();
        }

        private List<Call> timed() {
            return calls.stream()
                    .map(call -> Call.stop(call.station(), call.arrival(), call.departure()))
                    .toList();
        }
    }

    private final FeedFiles files;
    private final Ledger ledger;
    /** By id, so that the order of a feed's rows makes no difference. */
    private final Map<String, Listed> listed = new TreeMap<>();

    private final Map<String, Set<Headway>> headways = new HashMap<>();
    private final ServiceCalendar calendar;
    private final LocalDate date;
    private final @Nullable DayKinds kinds;
    private final List<Trip> trips = new ArrayList<>();

    Timetable(FeedFiles files, FeedRoutes routes, Stops stops, ImportOptions options, boolean endless, Ledger ledger) {
        this.files = files;
        this.ledger = ledger;
        files.rows("trips.txt", List.of("trip_id", "route_id", "service_id"), row -> readTrip(row, routes));
        if (listed.isEmpty()) {
            throw files.refusal("trips.txt has no trips on the chosen routes", "");
        }
        files.rows("frequencies.txt", List.of("trip_id", "start_time", "end_time", "headway_secs"), this::readHeadway);
        Map<String, Integer> journeys = new HashMap<>();
        listed.values()
                .forEach(trip -> journeys.merge(
                        trip.service(),
                        (int) Math.min(departures(trip), MOST_CALLS),
                        (a, b) -> Math.min(a + b, MOST_CALLS)));
        calendar = new ServiceCalendar(files, journeys);
        listed.values().stream()
                .filter(trip -> !calendar.knows(trip.service()))
                .forEach(trip -> ledger.met(Quirk.UNKNOWN_SERVICE, "trip " + trip.id()));
        date = options.date() != null ? options.date() : calendar.busiestDay();
        ZoneId zone = Objects.requireNonNullElse(routes.timezone(), ZoneOffset.UTC);
        calendar.requireService(date, endless ? 1 : options.days());
        kinds = endless ? new DayKinds(calendar, date, zone) : null;
        expand(stops, endless ? Days.MOST : options.days(), zone);
        if (trips.isEmpty()) {
            throw files.refusal(
                    "no trip on " + date + " has two timed stops in stop_times.txt",
                    "check its trip_id and stop_id against trips.txt and stops.txt");
        }
        trips.sort(Trip.BY_DEPARTURE);
    }

    /** Empty unless the timetable is for a run that has no end. */
    Optional<DayKinds> kinds() {
        return Optional.ofNullable(kinds);
    }

    LocalDate date() {
        return date;
    }

    /** In order of departure. */
    List<Trip> trips() {
        return trips;
    }

    private void readTrip(Row row, FeedRoutes routes) {
        FeedRoutes.FeedRoute route = routes.chosen(row.text("route_id"));
        String id = row.text("trip_id");
        if (route == null) {
            ledger.met(routes.has(row.text("route_id")) ? Quirk.OTHER_ROUTE : Quirk.UNKNOWN_ROUTE, row.where());
        } else if (id.isEmpty()) {
            throw row.bad("trip_id", "is empty", "give each trip an id");
        } else {
            Listed trip = new Listed(id, route, row.text("service_id"), row.text("block_id"), row.text("shape_id"));
            Listed other = listed.putIfAbsent(id, trip);
            if (other != null && !other.service().equals(trip.service())) {
                throw row.bad(
                        "trip_id",
                        id + " is also listed with service " + other.service(),
                        "give each trip an id of its own");
            } else if (other != null) {
                ledger.met(Quirk.REPEATED_ROW, row.where());
            }
        }
    }

    private void readHeadway(Row row) {
        if (!listed.containsKey(row.text("trip_id"))) {
            return;
        }
        int start = row.seconds("start_time");
        int end = row.seconds("end_time");
        if (end < start) {
            ledger.met(Quirk.MIDNIGHT, row.where());
            end += Time.DAY;
        }
        int seconds = row.whole("headway_secs");
        if (seconds < 1 || seconds > 7 * Time.DAY) {
            throw row.bad("headway_secs", seconds + " is not a headway", "give the seconds between departures");
        }
        if (!headways.computeIfAbsent(row.text("trip_id"), trip -> new HashSet<>())
                .add(new Headway(start, end, seconds, row.text("exact_times").equals("1")))) {
            ledger.met(Quirk.REPEATED_ROW, row.where());
        }
    }

    private long departures(Listed trip) {
        return Math.max(
                1,
                headways.getOrDefault(trip.id(), Set.of()).stream()
                        .mapToLong(Headway::departures)
                        .sum());
    }

    private void expand(Stops stops, int days, ZoneId zone) {
        Map<String, int[]> running = new HashMap<>();
        Map<String, StopTimes> stopTimes = new HashMap<>();
        for (Listed trip : listed.values()) {
            int[] on = running.computeIfAbsent(
                    trip.service(),
                    service -> IntStream.range(0, days)
                            .filter(day -> (kinds == null || kinds.isFirstOfItsKind(day))
                                    && calendar.runs(service, date.plusDays(day)))
                            .toArray());
            if (on.length > 0) {
                stopTimes.put(trip.id(), new StopTimes(trip.id(), stops, ledger));
            }
        }
        files.rows(
                "stop_times.txt",
                List.of("trip_id", "arrival_time", "departure_time", "stop_id", "stop_sequence"),
                row -> {
                    StopTimes wanted = stopTimes.get(row.text("trip_id"));
                    if (wanted != null) {
                        wanted.add(row);
                    }
                });
        Map<Listed, List<Call>> mended = new LinkedHashMap<>();
        long total = 0;
        for (Listed trip : listed.values()) {
            StopTimes rows = stopTimes.remove(trip.id());
            List<Call> calls = rows == null ? List.of() : rows.calls();
            if (!calls.isEmpty()) {
                mended.put(trip, calls);
                total += calls.size() * departures(trip) * requireNonNull(running.get(trip.service())).length;
            }
            if (total > MOST_CALLS) {
                throw files.refusal(
                        "the timetable is over the limit of " + Words.count(MOST_CALLS, "call"),
                        "take fewer days, routes or agencies");
            }
        }
        int[] dayStarts = IntStream.range(0, days)
                .map(day -> ServiceCalendar.secondsBetween(date, date.plusDays(day), zone))
                .toArray();
        Set<Schedule> seen = new HashSet<>();
        mended.forEach((trip, calls) -> {
            for (int day : requireNonNull(running.get(trip.service()))) {
                for (Trip run : runs(trip, calls, day, dayStarts[day])) {
                    if (seen.add(new Schedule(run.calls()))) {
                        trips.add(run.withOneTimeAtEachEnd());
                    } else {
                        ledger.met(Quirk.DUPLICATE_TRIP, "trip " + run.id());
                    }
                }
            }
        });
    }

    private List<Trip> runs(Listed trip, List<Call> calls, int day, int dayStart) {
        Set<Headway> repeats = headways.get(trip.id());
        if (repeats == null) {
            FeedTrip once = new FeedTrip(trip.id(), trip.route().id(), null, false);
            return List.of(
                    new Trip(trip.id(), once, trip.route(), trip.block(), trip.shape(), day, shifted(calls, dayStart)));
        }
        boolean byHeadway = repeats.stream().noneMatch(Headway::exact);
        // One vehicle cannot make all the repeats, so their block says nothing.
        return repeats.stream()
                .flatMapToInt(headway ->
                        IntStream.range(0, headway.departures()).map(i -> headway.start() + i * headway.seconds()))
                .sorted()
                .distinct()
                .mapToObj(start -> new Trip(
                        trip.id() + "@" + new Time(start),
                        new FeedTrip(trip.id(), trip.route().id(), new Time(start), byHeadway),
                        trip.route(),
                        "",
                        trip.shape(),
                        day,
                        shifted(
                                calls,
                                dayStart + start - calls.get(0).departure().seconds())))
                .toList();
    }

    private static List<Call> shifted(List<Call> calls, int seconds) {
        return seconds == 0
                ? calls
                : calls.stream().map(call -> call.shifted(seconds)).toList();
    }
}
