package perron.config.gtfs.assumptions;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import perron.config.gtfs.feed.FeedRoutes;
import perron.config.gtfs.feed.ImportLog;
import perron.config.gtfs.feed.Mode;
import perron.config.gtfs.feed.Trip;

/** The assumptions that are in force for one import. {@link AssumptionsFile} makes them. */
public final class Assumptions {
    /** A platform is this much longer than the longest train. */
    private static final int PLATFORM_SPARE_M = 10;

    /** @param name the id or name by which the user chose the route */
    record OfRoute(String name, TrainAssumptions trains) {}

    private final Map<Mode, TrackAssumptions> track;
    private final Map<Mode, TrainAssumptions> trains;
    private final Map<FeedRoutes.FeedRoute, OfRoute> routes;
    private final Map<ServiceKind, Integer> priorities;

    Assumptions(
            Map<Mode, TrackAssumptions> track,
            Map<Mode, TrainAssumptions> trains,
            Map<FeedRoutes.FeedRoute, OfRoute> routes,
            Map<ServiceKind, Integer> priorities) {
        this.track = track;
        this.trains = trains;
        this.routes = routes;
        this.priorities = priorities;
    }

    public TrackAssumptions track(Mode mode) {
        return requireNonNull(track.get(mode));
    }

    public TrainAssumptions trains(Mode mode) {
        return requireNonNull(trains.get(mode));
    }

    public TrainAssumptions trains(Trip trip) {
        OfRoute own = routes.isEmpty() ? null : routes.get(trip.route());
        return own == null ? trains(trip.mode()) : own.trains();
    }

    public int priority(Trip trip, ServiceKind kind) {
        Integer given = trains(trip).priority();
        return given != null ? given : requireNonNull(priorities.get(kind));
    }

    /** The length of a station, which takes the longest train of its kind. */
    public int stationM(Mode mode) {
        return PLATFORM_SPARE_M
                + routes.entrySet().stream()
                        .filter(route -> route.getKey().mode() == mode)
                        .mapToInt(route -> route.getValue().trains().stock().lengthM())
                        .reduce(trains(mode).stock().lengthM(), Math::max);
    }

    /** Lists the values that bear on these trips, under the keys that would change them. */
    public void account(List<Trip> trips, ImportLog log) {
        trips.stream().map(Trip::mode).distinct().sorted().forEach(mode -> {
            log.assumed("Track for " + mode.label() + ": " + track(mode).describe() + ".");
            log.assumed("Trains for " + mode.label() + ": " + trains(mode).describe() + ".");
        });
        routes.values().stream()
                .distinct()
                .forEach(route -> log.assumed("Trains for route " + route.name() + ": "
                        + route.trains().describe() + "."));
        log.assumed(Stream.of(ServiceKind.values())
                .map(kind -> kind.key() + " " + priorities.get(kind))
                .collect(Collectors.joining(
                        ", ", "Priorities: ", ". A file given with --assumptions sets any of these values.")));
    }
}
