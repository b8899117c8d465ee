package perron.core.railway.routing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import perron.core.Sketch;
import perron.core.railway.id.JunctionId;
import perron.core.railway.id.LineId;
import perron.core.railway.id.NodeId;
import perron.core.railway.id.PlaceId;
import perron.core.railway.id.StationId;
import perron.core.railway.net.Junction;
import perron.core.railway.net.Line;
import perron.core.railway.net.Platform;
import perron.core.railway.net.RailNet;
import perron.core.railway.net.Route;
import perron.core.railway.net.Station;
import perron.core.railway.net.Way;
import perron.core.railway.time.Time;
import perron.core.railway.timetable.Call;
import perron.core.railway.timetable.Stock;

class RoutesTest {
    private static final StationId A = new StationId("A");
    private static final StationId B = new StationId("B");
    private static final StationId C = new StationId("C");

    @Test
    void findsWhatAnEnumerationFindsOnRandomNets() {
        int several = 0;
        for (int seed = 0; seed < 400; seed++) {
            RailNet net = randomNet(new Random(seed));
            Routes routes = new Routes(net);
            List<Route> every = enumerate(net, List.of(A), B);
            long least = every.stream().mapToLong(net::lengthM).min().orElse(0);
            List<Route> all = routes.all(A, B, 10_000);
            assertThat(all)
                    .as("seed %s", seed)
                    .containsExactlyInAnyOrderElementsOf(every)
                    .isSortedAccordingTo(Comparator.comparingLong(net::lengthM));
            assertThat(all).allSatisfy(route -> assertThat(routes.flaw(route)).isEmpty());
            assertThat(routes.shortest(A, B, 10_000))
                    .containsExactlyInAnyOrderElementsOf(every.stream()
                            .filter(route -> net.lengthM(route) == least)
                            .toList());
            several += every.size() > 1 ? 1 : 0;
        }
        assertThat(several).isGreaterThan(100);
    }

    @Test
    void joinsLegsOnlyWhereAPlatformConnectsThem() {
        for (int seed = 0; seed < 400; seed++) {
            RailNet net = randomNet(new Random(seed));
            long least = Long.MAX_VALUE;
            for (Route first : enumerate(net, List.of(A), B)) {
                for (Route second : enumerate(net, List.of(B), C)) {
                    LineId in = (LineId) first.places().get(first.places().size() - 2);
                    LineId out = (LineId) second.places().get(1);
                    if (net.station(B).platforms().stream()
                            .anyMatch(track -> net.station(B).connects(track, in)
                                    && net.station(B).connects(track, out))) {
                        least = Math.min(least, net.lengthM(first) + net.lengthM(second) - net.lengthM(B));
                    }
                }
            }
            Routes.Outcome outcome = new Routes(net).through(stops(net, A, B, C));
            assertThat(outcome instanceof Routes.Outcome.Found found ? net.lengthM(found.route()) : Long.MAX_VALUE)
                    .as("seed %s", seed)
                    .isEqualTo(least);
        }
    }

    @Test
    void takesTheWrongLineOnlyWhereItMustOnRandomNets() {
        int forced = 0;
        int avoided = 0;
        for (int seed = 0; seed < 400; seed++) {
            Random random = new Random(seed);
            RailNet plain = randomNet(random);
            RailNet net = new RailNet(
                    plain.stations(),
                    plain.junctions(),
                    plain.lines().stream()
                            .map(line -> random.nextInt(3) > 0 ? line.withWrongLineKmh(40) : line)
                            .toList());
            ToLongFunction<Route> wrongLineM = route ->
                    net.wrongLines(route).stream().mapToLong(Line::lengthM).sum();
            List<Route> every = enumerate(net, List.of(A), B);
            long least = every.stream().mapToLong(wrongLineM).min().orElse(0);
            List<Route> best = every.stream()
                    .filter(route -> wrongLineM.applyAsLong(route) == least)
                    .toList();

            assertThat(new Routes(net).all(A, B, 10_000))
                    .as("seed %s", seed)
                    .containsExactlyInAnyOrderElementsOf(best)
                    .isSortedAccordingTo(Comparator.comparingLong(net::lengthM));
            new ShortestRuns(net, A, 100)
                    .route(B)
                    .ifPresent(ride -> assertThat(best).contains(ride));
            if (new Routes(net).through(stops(net, A, B)) instanceof Routes.Outcome.Found found) {
                assertThat(best)
                        .contains(found.route())
                        .allMatch(route -> net.lengthM(route) >= net.lengthM(found.route()));
            } else {
                assertThat(every).isEmpty();
            }
            forced += least > 0 ? 1 : 0;
            avoided += best.size() < every.size() ? 1 : 0;
        }
        assertThat(List.of(forced, avoided)).allMatch(count -> count > 30);
    }

    @Test
    void usesTwoTwoWayLinesAsDoubleTrack() {
        for (Line second : List.of(line("down", B, A, 1000), line("down", A, B, 1000))) {
            RailNet net =
                    new RailNet(List.of(station(A), station(B)), List.of(), List.of(line("up", A, B, 1000), second));
            assertThat(((Routes.Outcome.Found) new Routes(net).through(stops(net, A, B, A)))
                            .route()
                            .places())
                    .hasToString("[A, up, B, down, A]");
        }
    }

    /** The yard is reached only by the longer line. */
    @Test
    void takesEachKindOfTrainToItsKindOfTrack() {
        Station b = new Station(
                B,
                "B",
                null,
                0,
                List.of(Sketch.platform("1", null, "main")),
                List.of(Sketch.platform("yard", null, "spur")),
                false,
                List.of());
        Routes routes = new Routes(new RailNet(
                List.of(station(A), b), List.of(), List.of(line("main", A, B, 1000), line("spur", A, B, 1200))));
        Function<Stock, String> line = stock -> ((Routes.Outcome.Found) routes.through(Stream.of(station(A), b)
                        .map(at -> Waypoint.of(at, Call.stop(at.id(), Time.ZERO, Time.ZERO), stock)
                                .narrowed(stock))
                        .toList()))
                .route()
                .places()
                .get(1)
                .value();
        assertThat(line.apply(Stock.of(100, 100))).isEqualTo("main");
        assertThat(line.apply(Stock.of(100, 100)
                        .withAcceleration(1)
                        .withBraking(1)
                        .withDwellS(0)
                        .withTurnaroundS(0)
                        .withPlaces(0, 0)
                        .withTonnes(500)))
                .isEqualTo("spur");
    }

    @Test
    void staysWithinItsBoundAmongCountlessRoutes() {
        List<Station> stations = IntStream.range(0, 300)
                .mapToObj(i -> station(new StationId("S" + i)))
                .toList();
        List<Line> lines = new ArrayList<>();
        for (int i = 1; i < stations.size(); i++) {
            lines.add(line("up" + i, stations.get(i - 1).id(), stations.get(i).id(), 1000));
            lines.add(line("down" + i, stations.get(i).id(), stations.get(i - 1).id(), 1000));
        }
        Routes routes = new Routes(new RailNet(stations, List.of(), lines));
        assertThat(routes.shortest(new StationId("S0"), new StationId("S299"), 5))
                .hasSize(5)
                .doesNotHaveDuplicates();
        assertThat(routes.all(new StationId("S150"), new StationId("S152"), 100))
                .hasSize(4);
    }

    /** A = B = C, and a bypass from A to C. */
    @Test
    void takesAStretchToBeAllItsTracksButNoDetour() {
        StationId d = new StationId("D");
        RailNet net = new RailNet(
                List.of(station(A), station(B), station(C), station(d)),
                List.of(),
                List.of(
                        line("ab", A, B, 1000),
                        line("ba", B, A, 1100),
                        line("bc", B, C, 1000),
                        line("ac", A, C, 2500),
                        line("cd", C, d, 1000)));
        assertThat(Corridor.lines(net, B, A)).hasToString("[ab, ba]");
        assertThat(Corridor.lines(net, A, C)).hasToString("[ac]");
        assertThat(Corridor.lines(net, A, d)).hasToString("[ab, ba, bc, ac, cd]");
    }

    private static List<Route> enumerate(RailNet net, List<PlaceId> so, StationId to) {
        NodeId here = (NodeId) so.get(so.size() - 1);
        LineId in = so.size() > 1 ? (LineId) so.get(so.size() - 2) : null;
        if (here.equals(to)) {
            return net.station(to).platforms().stream()
                            .anyMatch(track -> net.station(to).connects(track, in))
                    ? List.of(new Route(so))
                    : List.of();
        }
        List<Route> found = new ArrayList<>();
        for (Line line : net.linesAt(here)) {
            boolean open = in == null
                    ? line.mayEnterAt(here)
                            && net.station((StationId) here).platforms().stream()
                                    .anyMatch(track ->
                                            net.station((StationId) here).connects(track, line.id()))
                    : net.leads(in, here, line.id());
            if (open && !so.contains(line.otherEnd(here))) {
                found.addAll(enumerate(
                        net,
                        Stream.concat(so.stream(), Stream.of(line.id(), line.otherEnd(here)))
                                .toList(),
                        to));
            }
        }
        return found;
    }

    private static RailNet randomNet(Random random) {
        List<NodeId> nodes =
                List.of(A, B, C, new StationId("D"), new JunctionId("J"), new JunctionId("K"), new JunctionId("L"));
        List<Line> lines = new ArrayList<>();
        for (int i = 0; i < 13; i++) {
            int from = random.nextInt(nodes.size());
            int to = (from + 1 + random.nextInt(nodes.size() - 1)) % nodes.size();
            lines.add(new Line(
                    new LineId("l" + i),
                    nodes.get(from),
                    nodes.get(to),
                    100 * (1 + random.nextInt(5)),
                    80,
                    1,
                    random.nextInt(4) == 0,
                    false,
                    null));
        }
        List<Station> stations = new ArrayList<>();
        List<Junction> junctions = new ArrayList<>();
        for (NodeId node : nodes) {
            List<LineId> adjoining = lines.stream()
                    .filter(line -> line.from().equals(node) || line.to().equals(node))
                    .map(Line::id)
                    .toList();
            if (node instanceof StationId id) {
                List<Platform> platforms = Stream.of("1", "2")
                        .map(name -> new Platform(
                                name,
                                null,
                                adjoining.stream()
                                        .filter(line -> random.nextBoolean())
                                        .toList()))
                        .toList();
                stations.add(new Station(
                        id, id.value(), null, 100 * random.nextInt(2), platforms, List.of(), false, List.of()));
            } else {
                List<List<Way>> states = adjoining.stream()
                        .flatMap(in -> adjoining.stream()
                                .filter(out -> !out.equals(in) && random.nextBoolean())
                                .map(out -> List.of(new Way(in, out))))
                        .toList();
                junctions.add(new Junction((JunctionId) node, null, 100 * random.nextInt(2), states));
            }
        }
        return new RailNet(stations, junctions, lines);
    }

    private static List<Waypoint> stops(RailNet net, StationId... stations) {
        return Stream.of(stations)
                .map(id -> Waypoint.of(net.station(id), Call.stop(id, Time.ZERO, Time.ZERO), Stock.of(100, 100)))
                .toList();
    }

    private static Station station(StationId id) {
        return new Station(
                id, id.value(), null, 0, List.of(new Platform("1", null, List.of())), List.of(), false, List.of());
    }

    private static Line line(String id, NodeId from, NodeId to, int lengthM) {
        return new Line(new LineId(id), from, to, lengthM, 80, 1, false, false, null);
    }
}
