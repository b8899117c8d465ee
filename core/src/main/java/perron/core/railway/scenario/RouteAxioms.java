package perron.core.railway.scenario;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import perron.core.railway.id.JunctionId;
import perron.core.railway.id.LineId;
import perron.core.railway.id.PlaceId;
import perron.core.railway.id.StationId;
import perron.core.railway.net.Line;
import perron.core.railway.net.Platform;
import perron.core.railway.net.RailNet;
import perron.core.railway.net.Route;
import perron.core.railway.net.Station;
import perron.core.railway.net.Track;
import perron.core.railway.routing.Routes;
import perron.core.railway.routing.ShortLoop;
import perron.core.railway.routing.Waypoint;
import perron.core.railway.text.Words;
import perron.core.railway.timetable.Call;
import perron.core.railway.timetable.Journey;
import perron.core.railway.timetable.Stock;

/** Checks the route that a journey gives, or finds the one that it leaves out (items 22, 50 and 52). */
final class RouteAxioms {
    /** All that a journey's route depends on. Most journeys share theirs with many others. */
    private record RouteKey(Route given, List<Journey.Visit> visits, int lengthM, boolean freight) {}

    private final KnownIds known;
    private final RailNet net;
    private final Routes routes;
    private final Problems problems;
    private final ShortLineWarnings shortLines;
    private final boolean routable;
    private final Map<RouteKey, Route> checkedRoutes = new HashMap<>();

    RouteAxioms(KnownIds known, Problems problems, boolean routable) {
        this.known = known;
        this.net = known.net();
        this.routes = new Routes(net);
        this.problems = problems;
        this.shortLines = new ShortLineWarnings(net, problems);
        this.routable = routable;
    }

    /** The journey's route; an empty one if it has none that its train can run. */
    Route route(Journey journey, Stock stock) {

        Route route = checkedRoutes.computeIfAbsent(
                new RouteKey(journey.route(), journey.stoppingPattern(), stock.lengthM(), stock.isFreight()),
                unseen -> examine(journey, stock));
        return route == null ? new Route(List.of()) : route;
    }

    private @Nullable Route examine(Journey journey, Stock stock) {
        List<Waypoint> waypoints = journey.calls().stream()
                .map(call -> waypoint(journey, call, stock))
                .toList();
        boolean fits =
                waypoints.stream().noneMatch(waypoint -> waypoint.tracks().isEmpty());
        Route route = null;
        if (journey.route().places().isEmpty()) {
            route = routable && fits ? find(journey, waypoints, stock) : null;
        } else if (isWellFormed(journey) && fits && keepsItsCalls(journey, waypoints)) {
            route = journey.route();
        }
        if (route != null) {
            Journey routed = new Journey(journey.id(), journey.day(), route, journey.calls());
            namedPlatforms(routed, waypoints);
            warnOfWrongLine(journey, route);
            shortLines.check(routed, stock.lengthM());
            ShortLoop.of(net, routed, stock.lengthM())
                    .ifPresent(loop -> of(journey, journey)
                            .error(
                                    "route",
                                    "cannot be run: its train of " + stock.lengthM() + " m would meet its own tail at "
                                            + loop.where(),
                                    "the loop takes up to " + loop.fitsM()
                                            + " m, so shorten the train or lengthen the loop"));
        }
        return route;
    }

    private void warnOfWrongLine(Journey journey, Route route) {
        List<LineId> wrong = net.wrongLines(route).stream().map(Line::id).toList();
        if (!wrong.isEmpty()) {
            of(journey, journey)
                    .warn(
                            Problem.Kind.WRONG_LINE,
                            "route",
                            "runs against the normal direction of " + Words.list(wrong),
                            (journey.route().places().isEmpty() ? "there is no other way, so " : "")
                                    + "it keeps to the wrong-line speed there");
        }
    }

    private Waypoint waypoint(Journey journey, Call call, Stock stock) {
        Station station = net.station(call.station());
        Waypoint waypoint = Waypoint.of(station, call, stock);
        if (waypoint.tracks().isEmpty() && !station.tracks().isEmpty()) {
            of(journey, call)
                    .error(
                            "station",
                            "stops at " + station.id() + ", where no platform fits its train of " + stock.lengthM()
                                    + " m",
                            "lengthen a platform, shorten the train, or make the call a pass");
        } else if (call.stops()
                && call.platform() == null
                && !stock.isFreight()
                && !waypoint.tracks().isEmpty()
                && station.isSiding(waypoint.tracks().get(0).id())) {
            of(journey, call)
                    .warn(
                            Problem.Kind.PLATFORM,
                            "station",
                            "stops in a siding at " + station.id() + ", as no platform fits its train",
                            "lengthen a platform, or name the siding");
        }
        return waypoint;
    }

    private @Nullable Route find(Journey journey, List<Waypoint> waypoints, Stock stock) {
        Routes.Outcome outcome = routes.through(
                waypoints.stream().map(waypoint -> waypoint.narrowed(stock)).toList());
        if (outcome instanceof Routes.Outcome.Blocked) {
            outcome = routes.through(waypoints);
        }
        if (outcome instanceof Routes.Outcome.Found found) {
            return found.route();
        }
        int leg = ((Routes.Outcome.Blocked) outcome).waypoint();
        StationId from = waypoints.get(leg).station();
        StationId to = waypoints.get(leg + 1).station();
        String mend = routes.shortest(from, to, 1).isEmpty()
                ? "check the lines, their directions and the ways through junctions, or add a stop at which the train can reverse"
                : "there is one, but no platform that the train can use at " + from + " or " + to
                        + " connects to the lines that it needs";
        of(journey, journey.call(leg + 1)).error("station", "has no route from " + from + " to " + to, mend);
        return null;
    }

    private boolean isWellFormed(Journey journey) {
        Problems.Subject subject = of(journey, journey);
        List<PlaceId> places = journey.route().places();
        boolean named = true;
        for (PlaceId place : places) {
            named &= subject.refers("route", "station, junction or line", place, known.places());
        }
        if (!named || places.stream().anyMatch(this::dangles)) {
            return false;
        }
        Optional<String> flaw = routes.flaw(journey.route());
        flaw.ifPresent(why ->
                subject.error("route", "has a broken route: " + why, "mend it, or leave it out to take the shortest"));
        return flaw.isEmpty();
    }

    /** A line or junction that names an unknown part has its own error, so its routes need no second one. */
    private boolean dangles(PlaceId place) {
        if (place instanceof JunctionId id) {
            return net.junction(id).allWays().stream().anyMatch(way -> !net.has(way.from()) || !net.has(way.to()));
        }
        return place instanceof LineId id
                && !(net.has(net.line(id).from()) && net.has(net.line(id).to()));
    }

    private boolean keepsItsCalls(Journey journey, List<Waypoint> waypoints) {
        Problems.Subject subject = of(journey, journey);
        List<PlaceId> places = journey.route().places();
        List<Integer> positions = journey.callPositions().orElse(List.of());
        if (positions.isEmpty() || positions.get(0) != 0 || positions.get(positions.size() - 1) != places.size() - 1) {
            String calls = waypoints.stream()
                    .map(waypoint -> waypoint.station().value())
                    .collect(Collectors.joining(", "));
            subject.error(
                    "route",
                    "has a route that does not match its calls",
                    "it must begin at the first, take them in order and end at the last: " + calls);
            return false;
        }
        for (int leg = 1; leg < positions.size(); leg++) {
            if (new Route(places.subList(positions.get(leg - 1), positions.get(leg) + 1)).isCircular()) {
                subject.error(
                        "route",
                        "has a circular route from " + waypoints.get(leg - 1).station() + " to "
                                + waypoints.get(leg).station(),
                        "between two calls it may be at each place once, so add a stop where it turns");
                return false;
            }
        }
        int call = 0;
        for (int i = 0; i < places.size(); i += 2) {
            if (places.get(i) instanceof StationId id) {
                Waypoint waypoint = positions.get(call) == i
                        ? waypoints.get(call++)
                        : new Waypoint(net.station(id), net.station(id).tracks(), false, null);
                if (!connects(subject, waypoint, line(places, i - 1), line(places, i + 1))) {
                    return false;
                }
            }
        }
        return true;
    }

    private static boolean connects(Problems.Subject journey, Waypoint at, @Nullable LineId in, @Nullable LineId out) {
        if (at.joins(in, out) || at.tracks().isEmpty()) {
            return true;
        }
        if (!at.stops() && Objects.equals(in, out)) {
            journey.error("route", "reverses at " + at.station() + " without stopping", "make that call a stop");
        } else {
            String lines = Stream.of(in, out)
                    .filter(Objects::nonNull)
                    .map(String::valueOf)
                    .distinct()
                    .collect(Collectors.joining(" and "));
            journey.error(
                    "route",
                    "finds no platform at " + at.station() + (at.stops() ? " that fits its train and" : " that")
                            + " connects to " + lines,
                    "change the route, or the lines of a platform");
        }
        return false;
    }

    private void namedPlatforms(Journey journey, List<Waypoint> waypoints) {
        List<Integer> positions = journey.callPositions().orElseThrow();
        List<PlaceId> places = journey.route().places();
        for (int i = 0; i < waypoints.size(); i++) {
            Waypoint waypoint = waypoints.get(i);
            Platform named = waypoint.preferred();
            int at = positions.get(i);
            if (named != null
                    && (!waypoint.tracks().contains(named)
                            || waypoint.missesPreferred(line(places, at - 1), line(places, at + 1)))) {
                String why = waypoint.tracks().contains(named)
                        ? "does not connect to its route"
                        : "is shorter than its train";
                of(journey, journey.call(i))
                        .warn(
                                Problem.Kind.PLATFORM,
                                "platform",
                                "names " + net.describe(new Track.Berth(waypoint.station(), named.id())) + ", which "
                                        + why,
                                "it takes another");
            }
        }
    }

    private static @Nullable LineId line(List<PlaceId> places, int index) {
        return index < 0 || index >= places.size() ? null : (LineId) places.get(index);
    }

    private Problems.Subject of(Journey journey, Object record) {
        return problems.of(record, "journey " + journey.id());
    }
}
