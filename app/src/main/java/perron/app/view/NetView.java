package perron.app.view;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import perron.core.analysis.figures.InferredParts;
import perron.core.railway.id.JunctionId;
import perron.core.railway.id.LineId;
import perron.core.railway.id.NodeId;
import perron.core.railway.id.StationId;
import perron.core.railway.net.Alignment;
import perron.core.railway.net.Coordinates;
import perron.core.railway.net.Crossover;
import perron.core.railway.net.Junction;
import perron.core.railway.net.Line;
import perron.core.railway.net.Platform;
import perron.core.railway.net.RailNet;
import perron.core.railway.net.Station;
import perron.core.railway.scenario.Railway;
import perron.core.railway.timetable.Call;

/** What a map draws under the trains, and how much of the railway is made up. */
public record NetView(
        List<StationView> stations, List<JunctionView> junctions, List<LineView> lines, InferredParts inferred) {
    /**
     * @param connections the lines of each platform or siding that does not connect to all
     * @param calls how many stops the timetable has here
     */
    public record StationView(
            StationId id,
            String name,
            @Nullable Double lat,
            @Nullable Double lon,
            List<String> platforms,
            List<String> sidings,
            Map<String, List<LineId>> connections,
            List<ThroatWayView> throat,
            boolean depot,
            int calls) {}

    public record ThroatWayView(
            LineId line,
            String platform,
            List<String> sections,
            int lengthM,
            @Nullable Double speedKmh) {}

    /** @param ways none if it is given by its states */
    public record JunctionView(
            JunctionId id, @Nullable Double lat, @Nullable Double lon, List<JunctionWayView> ways, boolean crossover) {}

    public record JunctionWayView(
            LineId from,
            LineId to,
            List<String> sections,
            @Nullable Double speedKmh) {}

    /**
     * What a line does not have is null, so that a large plain net stays small.
     *
     * @param signals where its blocks meet, if they are not of equal length
     * @param speeds pairs of metres and km/h
     * @param gradients pairs of metres and permille
     * @param shape pairs of latitude and longitude
     */
    public record LineView(
            LineId id,
            NodeId from,
            NodeId to,
            int lengthM,
            double speedKmh,
            int blocks,
            boolean oneWay,
            @Nullable Double wrongLineKmh,
            @Nullable List<Integer> signals,
            @Nullable Boolean unsignalled,
            @Nullable List<List<Number>> speeds,
            @Nullable List<List<Number>> gradients,
            @Nullable List<List<Number>> shape) {}

    public static NetView of(Railway railway) {
        Map<StationId, Integer> calls = new HashMap<>();
        railway.trains().stream()
                .flatMap(train -> train.journeys().stream())
                .flatMap(journey -> journey.calls().stream())
                .filter(Call::stops)
                .forEach(call -> calls.merge(call.station(), 1, Integer::sum));
        RailNet net = railway.net();
        Geography geography = new Geography(net);
        return new NetView(
                net.stations().stream()
                        .map(station -> station(geography, station, calls.getOrDefault(station.id(), 0)))
                        .toList(),
                net.junctions().stream()
                        .map(junction -> junction(junction, geography.of(junction.id())))
                        .toList(),
                net.lines().stream().map(NetView::line).toList(),
                InferredParts.of(railway.scenario()));
    }

    private static StationView station(Geography geography, Station station, int calls) {
        Coordinates at = geography.of(station.id());
        return new StationView(
                station.id(),
                station.name(),
                at == null ? null : at.lat(),
                at == null ? null : at.lon(),
                station.platforms().stream().map(Platform::id).toList(),
                station.sidings().stream().map(Platform::id).toList(),
                connections(station, geography.net().linesAt(station.id())),
                station.throat().stream()
                        .map(way -> new ThroatWayView(
                                way.line(),
                                way.platform(),
                                way.switches().sections(),
                                way.switches().lengthM(),
                                way.switches().speedKmh()))
                        .toList(),
                station.depot(),
                calls);
    }

    private static JunctionView junction(Junction junction, @Nullable Coordinates at) {
        return new JunctionView(
                junction.id(),
                at == null ? null : at.lat(),
                at == null ? null : at.lon(),
                junction.ways().stream()
                        .map(listed -> new JunctionWayView(
                                listed.way().from(),
                                listed.way().to(),
                                listed.switches().sections(),
                                listed.switches().speedKmh()))
                        .toList(),
                Crossover.of(junction).isPresent());
    }

    private static LineView line(Line line) {
        Alignment alignment = line.alignment();
        return new LineView(
                line.id(),
                line.from(),
                line.to(),
                line.lengthM(),
                line.speedKmh(),
                line.blocks(),
                line.oneWay(),
                line.wrongLineKmh(),
                line.signals().isEmpty() ? null : line.signals(),
                line.unsignalled() ? true : null,
                pairs(alignment.speeds(), speed -> List.of(speed.fromM(), speed.kmh())),
                pairs(alignment.gradients(), gradient -> List.of(gradient.fromM(), gradient.permille())),
                pairs(
                        alignment.shape(),
                        point -> List.of(Geography.rounded(point.lat()), Geography.rounded(point.lon()))));
    }

    private static Map<String, List<LineId>> connections(Station station, List<Line> lines) {
        Map<String, List<LineId>> connections = new LinkedHashMap<>();
        for (Platform track : station.tracks()) {
            List<LineId> connected = lines.stream()
                    .map(Line::id)
                    .filter(line -> station.connects(track, line))
                    .toList();
            if (!track.lines().isEmpty()) {
                connections.put(track.id(), track.lines());
            } else if (connected.size() < lines.size()) {
                connections.put(track.id(), connected);
            }
        }
        return connections;
    }

    private static <T> @Nullable List<List<Number>> pairs(List<T> items, Function<T, List<Number>> pair) {
        return items.isEmpty() ? null : items.stream().map(pair).toList();
    }
}
