package perron.core;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import perron.core.behaviour.run.Simulation;
import perron.core.railway.demand.Flow;
import perron.core.railway.demand.Goods;
import perron.core.railway.demand.Passenger;
import perron.core.railway.fault.Fault;
import perron.core.railway.id.GoodsId;
import perron.core.railway.id.JourneyId;
import perron.core.railway.id.JunctionId;
import perron.core.railway.id.LineId;
import perron.core.railway.id.NodeId;
import perron.core.railway.id.PassengerId;
import perron.core.railway.id.PlaceId;
import perron.core.railway.id.StationId;
import perron.core.railway.id.TrainId;
import perron.core.railway.net.Alignment;
import perron.core.railway.net.Junction;
import perron.core.railway.net.Line;
import perron.core.railway.net.Platform;
import perron.core.railway.net.Route;
import perron.core.railway.net.Signalling;
import perron.core.railway.net.Station;
import perron.core.railway.net.Switches;
import perron.core.railway.net.ThroatWay;
import perron.core.railway.net.Way;
import perron.core.railway.scenario.Railway;
import perron.core.railway.scenario.Scenario;
import perron.core.railway.signalling.StandardPolicy;
import perron.core.railway.time.Span;
import perron.core.railway.time.Time;
import perron.core.railway.timetable.Call;
import perron.core.railway.timetable.DispatchRules;
import perron.core.railway.timetable.Journey;
import perron.core.railway.timetable.Stock;
import perron.core.railway.timetable.Train;
import perron.core.railway.timetable.Transfer;

/**
 * Builds small railways for tests. Lines are named {@code from-to}, and journeys are written as their calls:
 * {@code "A 08:00, B 08:06 08:07, ~C 08:10, D, E 08:15"} stops at B, passes C at 08:10 and runs through D, which may
 * also be a junction. A call may name its platform, as in {@code B#2}.
 */
public final class Sketch {
    private final List<Station> stations = new ArrayList<>();
    private final List<Junction> junctions = new ArrayList<>();
    private final List<Line> lines = new ArrayList<>();
    private final List<Train> trains = new ArrayList<>();
    private final List<Fault> faults = new ArrayList<>();
    private final List<Transfer> transfers = new ArrayList<>();
    private final List<Passenger> passengers = new ArrayList<>();
    private final List<Flow> flows = new ArrayList<>();
    private final List<Goods> goods = new ArrayList<>();
    private DispatchRules rules = DispatchRules.NONE;

    /** A station with platforms "1", "2" and so on, which fit any train and connect to every line. */
    public Sketch station(String id, int platforms) {
        return station(
                id,
                IntStream.rangeClosed(1, platforms)
                        .mapToObj(n -> platform(Integer.toString(n), null))
                        .toList(),
                List.of(),
                false);
    }

    public Sketch station(String id, Platform... platforms) {
        return station(id, List.of(platforms), List.of(), false);
    }

    public Sketch station(String id, List<Platform> platforms, List<Platform> sidings, boolean depot) {
        stations.add(new Station(new StationId(id), id, null, 0, platforms, sidings, depot, List.of()));
        return this;
    }

    public static Platform platform(String id, Integer lengthM, String... lines) {
        return new Platform(id, lengthM, Stream.of(lines).map(LineId::new).toList());
    }

    /** Each state is written as its ways, such as {@code "A-J>J-B B-J>J-A"}. */
    public Sketch junction(String id, int lengthM, String... states) {
        List<List<Way>> space = Stream.of(states)
                .map(state -> Stream.of(state.split(" "))
                        .map(way -> way.split(">"))
                        .map(ends -> new Way(new LineId(ends[0]), new LineId(ends[1])))
                        .toList())
                .toList();
        junctions.add(new Junction(new JunctionId(id), null, lengthM, space));
        return this;
    }

    /** One track at 80 km/h, run in both directions. */
    public Sketch single(String from, String to, int lengthM, int blocks) {
        return line(from, to, lengthM, 80, blocks, false);
    }

    public Sketch oneWay(String from, String to, int lengthM, int blocks) {
        return line(from, to, lengthM, 80, blocks, true);
    }

    public Sketch doubleTrack(String a, String b, int lengthM, int blocks) {
        return oneWay(a, b, lengthM, blocks).oneWay(b, a, lengthM, blocks);
    }

    public Sketch line(String from, String to, int lengthM, double speedKmh, int blocks, boolean oneWay) {
        lines.add(new Line(
                new LineId(from + "-" + to), node(from), node(to), lengthM, speedKmh, blocks, oneWay, false, null));
        return this;
    }

    /** Gives the line that was added last its speeds and gradients. */
    public Sketch aligned(List<Alignment.Speed> speeds, List<Alignment.Gradient> gradients) {
        lines.add(lines.remove(lines.size() - 1).with(new Alignment(speeds, gradients, List.of(), List.of())));
        return this;
    }

    /** Gives the line that was added last a normal direction. */
    public Sketch wrongLine(double kmh) {
        lines.add(lines.remove(lines.size() - 1).withWrongLineKmh(kmh));
        return this;
    }

    public static Line withoutSignals(Line line) {
        return new Line(
                line.id(),
                line.from(),
                line.to(),
                line.lengthM(),
                line.speedKmh(),
                1,
                line.oneWay(),
                false,
                null,
                List.of(),
                line.wrongLineKmh(),
                true,
                line.alignment(),
                line.signalling());
    }

    public Sketch stations(UnaryOperator<Station> change) {
        stations.replaceAll(change);
        return this;
    }

    public Sketch junctions(UnaryOperator<Junction> change) {
        junctions.replaceAll(change);
        return this;
    }

    public Sketch lines(UnaryOperator<Line> change) {
        lines.replaceAll(change);
        return this;
    }

    /** Gives a station its throat. Each way is a line, a platform and its sections from the line on: {@code "A-T 2 a x b"}. */
    public Sketch throat(String station, String... ways) {
        return throat(station, Stream.of(ways).map(way -> throatWay(way, null)).toArray(ThroatWay[]::new));
    }

    public Sketch throat(String station, ThroatWay... ways) {
        return stations(one -> one.id().value().equals(station) ? one.with(List.of(ways), one.signalling()) : one);
    }

    public static ThroatWay throatWay(String way, Double speedKmh, String... overlap) {
        List<String> words = List.of(way.split(" "));
        List<String> sections = words.subList(2, words.size());
        return new ThroatWay(
                new LineId(words.get(0)),
                words.get(1),
                new Switches(sections, sections.size() * Switches.DEFAULT_SECTION_M, speedKmh),
                List.of(overlap));
    }

    /** Gives every line, junction and station so far the same signalling. */
    public Sketch signalling(Signalling all) {
        return lines(line -> line.with(all))
                .stations(station -> station.with(station.throat(), all))
                .junctions(old -> new Junction(old.id(), null, old.lengthM(), old.states(), old.ways(), all));
    }

    /** A train of 100 m and 100 km/h, whose journeys are named {@code id.1}, {@code id.2} and so on. */
    public Sketch train(String id, String... journeys) {
        return train(id, Stock.of(100, 100), 0, journeys);
    }

    public Sketch train(String id, Stock stock, int priority, String... journeys) {
        List<Journey> all = IntStream.range(0, journeys.length)
                .mapToObj(n -> journey(id + "." + (n + 1), journeys[n]))
                .toList();
        trains.add(new Train(new TrainId(id), null, priority, stock, all));
        return this;
    }

    public Sketch transfer(String from, String to, int seconds) {
        transfers.add(new Transfer(new StationId(from), new StationId(to), seconds));
        return this;
    }

    public Sketch passenger(String id, String from, String to, String at) {
        passengers.add(new Passenger(new PassengerId(id), new StationId(from), new StationId(to), Time.of(at)));
        return this;
    }

    public Sketch flow(Flow flow) {
        flows.add(flow);
        return this;
    }

    public Sketch goods(String id, String from, String to, String at, double tonnes) {
        goods.add(new Goods(new GoodsId(id), new StationId(from), new StationId(to), Time.of(at), tonnes));
        return this;
    }

    public Sketch fault(Fault fault) {
        faults.add(fault);
        return this;
    }

    public Sketch rules(DispatchRules dispatch) {
        rules = dispatch;
        return this;
    }

    /** @param until null if it lasts */
    public static Span span(String from, String until) {
        return new Span(Time.of(from), until == null ? null : Time.of(until));
    }

    public Scenario scenario() {
        return new Scenario(
                "sketch",
                null,
                null,
                Scenario.DEFAULT_POLICY,
                rules,
                stations,
                junctions,
                lines,
                trains,
                transfers,
                List.of(),
                passengers,
                flows,
                goods,
                faults,
                List.of(),
                null);
    }

    public Railway railway() {
        return new Railway(scenario());
    }

    public Simulation simulation() {
        return new Simulation(railway(), StandardPolicy.FIXED_BLOCK, 1);
    }

    private Journey journey(String id, String text) {
        List<PlaceId> route = new ArrayList<>();
        List<Call> calls = new ArrayList<>();
        for (String visit : text.split(", ")) {
            String[] words = visit.replace("~", "").split(" ");
            String[] place = words[0].split("#");
            NodeId node = node(place[0]);
            if (!route.isEmpty()) {
                route.add(between((NodeId) route.get(route.size() - 1), node));
            }
            route.add(node);
            if (words.length > 1) {
                boolean stops = !visit.startsWith("~");
                calls.add(new Call(
                        (StationId) node,
                        Time.of(words[1]),
                        Time.of(words[words.length - 1]),
                        stops,
                        place.length > 1 ? place[1] : null,
                        stops,
                        stops));
            }
        }
        return new Journey(new JourneyId(id), 0, new Route(route), calls);
    }

    private LineId between(NodeId from, NodeId to) {
        return lines.stream()
                .filter(line -> line.mayEnterAt(from) && line.otherEnd(from).equals(to))
                .min(Comparator.comparing(line -> !line.from().equals(from)))
                .orElseThrow(() -> new IllegalArgumentException("no line from " + from + " to " + to))
                .id();
    }

    private NodeId node(String id) {
        return junctions.stream().anyMatch(junction -> junction.id().value().equals(id))
                ? new JunctionId(id)
                : new StationId(id);
    }
}
