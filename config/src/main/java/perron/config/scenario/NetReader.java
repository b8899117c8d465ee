package perron.config.scenario;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import perron.config.document.Fields;
import perron.config.document.Value;
import perron.core.railway.id.JunctionId;
import perron.core.railway.id.LineId;
import perron.core.railway.id.NodeId;
import perron.core.railway.id.PlaceId;
import perron.core.railway.id.StationId;
import perron.core.railway.net.Coordinates;
import perron.core.railway.net.Crossover;
import perron.core.railway.net.Junction;
import perron.core.railway.net.JunctionWay;
import perron.core.railway.net.Line;
import perron.core.railway.net.Platform;
import perron.core.railway.net.RailNet;
import perron.core.railway.net.Signalling;
import perron.core.railway.net.Station;
import perron.core.railway.net.Switches;
import perron.core.railway.net.ThroatWay;
import perron.core.railway.net.Way;

/** Reads the stations, junctions and lines. */
final class NetReader {
    static final String NORMALLY_FORWARD = "normally-forward";
    static final String NO_SIGNALS = "none";

    private static final List<String> STATION = List.of(
            "id",
            "platforms",
            "name",
            "lat",
            "lon",
            "length_m",
            "sidings",
            "depot",
            "aliases",
            "throat",
            "shunt_s",
            "setup_s",
            "release_s");
    private static final List<String> PLATFORM = List.of("id", "length_m", "lines");
    private static final List<String> THROAT_WAY =
            List.of("line", "platform", "sections", "speed_kmh", "length_m", "overlap");
    private static final List<String> JUNCTION = List.of(
            "id", "length_m", "states", "ways", "crossover", "turnout_kmh", "lat", "lon", "setup_s", "release_s");
    private static final List<String> JUNCTION_WAY = List.of("from", "to", "sections", "speed_kmh");
    private static final List<String> LINE = List.of(
            "id",
            "from",
            "to",
            "length_m",
            "speed_kmh",
            "blocks",
            "signals",
            "direction",
            "wrong_line_kmh",
            "speeds",
            "gradients",
            "shape",
            "osm_ways",
            "inferred",
            "network",
            "setup_s",
            "release_s",
            "overlap_m");

    /** Stands in for a length that cannot be read: any train fits it, and any number of blocks. */
    private static final int AMPLE_M = 100_000;

    private final SourceLocations locations;
    private final Map<String, PlaceId> places = new HashMap<>();
    private final Map<String, StationId> aliases = new HashMap<>();
    private final Map<String, LineId> lineIds = new HashMap<>();
    private final Set<ThroatWay> waysOfAssumedLength = Collections.newSetFromMap(new IdentityHashMap<>());

    NetReader(SourceLocations locations) {
        this.locations = locations;
    }

    RailNet read(Fields scenario) {
        SignallingForm signalling = SignallingForm.of(scenario);
        List<Station> stations = scenario.need("stations").mappings("a station", STATION).stream()
                .map(fields -> station(fields, signalling.read(fields)))
                .toList();
        List<Junction> junctions = scenario.get("junctions").mappings("a junction", JUNCTION).stream()
                .map(fields -> junction(fields, signalling.read(fields)))
                .toList();
        stations.forEach(station -> station.aliases().forEach(alias -> aliases.putIfAbsent(alias, station.id())));
        List<Line> lines = scenario.get("lines").mappings("a line", LINE).stream()
                .map(fields -> line(fields, signalling.read(fields)))
                .toList();
        ThroatOrder order = new ThroatOrder(lines);
        Map<LineId, Integer> lengths = new HashMap<>();
        lines.forEach(line -> lengths.put(line.id(), line.lengthM()));
        return new RailNet(
                stations.stream()
                        .map(station -> withLines(station, order, lengths))
                        .toList(),
                junctions,
                lines);
    }

    /** Completes a throat with what depends on its lines, which are read after it. */
    private Station withLines(Station station, ThroatOrder order, Map<LineId, Integer> lengths) {
        List<ThroatWay> ways = station.throat().stream()
                .map(way ->
                        locations.copy(way, order.turned(station, fitted(way, lengths.getOrDefault(way.line(), 0)))))
                .toList();
        return ways.isEmpty() ? station : locations.copy(station, station.with(ways, station.signalling()));
    }

    /** A length that is only assumed must not make a way too long for its line. */
    private ThroatWay fitted(ThroatWay way, int lineM) {
        Switches switches = way.switches();
        return lineM > 0 && lineM < switches.lengthM() && waysOfAssumedLength.contains(way)
                ? new ThroatWay(
                        way.line(),
                        way.platform(),
                        new Switches(switches.sections(), lineM, switches.speedKmh()),
                        way.overlap())
                : way;
    }

    /**
     * An id does not show what kind of place it names. An unknown one is taken for a station's, and the axioms report
     * it.
     */
    PlaceId place(Value value) {
        String id = value.word();
        PlaceId place = places.get(id);
        return place == null ? aliases.getOrDefault(id, new StationId(id)) : place;
    }

    StationId stationId(Value value) {
        PlaceId place = place(value);
        return place instanceof StationId station ? station : new StationId(place.value());
    }

    /** Interns line ids, since a run compares ids all the time and platforms name lines before they are declared. */
    private LineId lineId(String id) {
        return lineIds.computeIfAbsent(id, LineId::new);
    }

    private NodeId nodeId(Value value) {
        PlaceId place = place(value);
        return place instanceof NodeId node ? node : new StationId(place.value());
    }

    private <I extends PlaceId> I declare(Fields fields, Function<String, I> sort) {
        I id = sort.apply(fields.need("id").word());
        places.putIfAbsent(id.value(), id);
        return id;
    }

    private Station station(Fields fields, Signalling signalling) {
        StationId id = declare(fields, StationId::new);
        return locations.note(
                fields,
                new Station(
                        id,
                        fields.or("name", Value::text, id.value()),
                        coordinates(fields),
                        fields.or("length_m", Value::whole, 0),
                        fields.get("platforms").each(this::platform),
                        fields.get("sidings").each(this::platform),
                        fields.or("depot", Value::truth, false),
                        fields.get("aliases").each(Value::text),
                        fields.get("throat").mappings("a way through a throat", THROAT_WAY).stream()
                                .map(this::throatWay)
                                .toList(),
                        signalling,
                        fields.orNull("shunt_s", Value::whole)));
    }

    private ThroatWay throatWay(Fields fields) {
        List<String> sections = fields.need("sections").each(Value::word);
        int lengthM = fields.or("length_m", Value::whole, sections.size() * Switches.DEFAULT_SECTION_M);
        ThroatWay way = locations.note(
                fields,
                new ThroatWay(
                        lineId(fields.need("line").word()),
                        fields.need("platform").word(),
                        new Switches(sections, lengthM, fields.orNull("speed_kmh", Value::decimal)),
                        fields.get("overlap").each(Value::word)));
        if (!fields.has("length_m")) {
            waysOfAssumedLength.add(way);
        }
        return way;
    }

    private Platform platform(Value value) {
        if (!value.isMapping()) {
            return locations.note(value, new Platform(value.word(), null, List.of()));
        }
        Fields fields = value.fields("a platform or siding", PLATFORM);
        return locations.note(
                fields,
                new Platform(
                        fields.need("id").word(),
                        fields.orNull("length_m", length -> length.whole(AMPLE_M)),
                        fields.get("lines").each(line -> lineId(line.word()))));
    }

    private Junction junction(Fields fields, Signalling signalling) {
        JunctionId id = declare(fields, JunctionId::new);
        int lengthM = fields.need("length_m").whole();
        List<String> given =
                Stream.of("states", "ways", "crossover").filter(fields::has).toList();
        if (given.isEmpty()) {
            fields.report("states", "is missing from a junction", "add it, or else ways or crossover");
        } else if (given.size() > 1) {
            fields.report(given.get(1), "is given as well as " + given.get(0), "keep one of them");
        }
        if (fields.has("turnout_kmh") && !fields.has("crossover")) {
            fields.report("turnout_kmh", "belongs to a crossover, and there is none", "give a way its own speed_kmh");
        }
        List<JunctionWay> ways = fields.has("crossover")
                ? crossover(fields, lengthM)
                : fields.get("ways").mappings("a way through a junction", JUNCTION_WAY).stream()
                        .map(way -> junctionWay(way, lengthM))
                        .toList();
        List<List<Way>> states = fields.get("states").each(this::state);
        Junction junction =
                new Junction(id, coordinates(fields), lengthM, states, states.isEmpty() ? ways : List.of(), signalling);
        if (fields.has("crossover") && ways.isEmpty()) {
            locations.noteUnreadable(junction);
        }
        return locations.note(fields, junction);
    }

    private JunctionWay junctionWay(Fields fields, int lengthM) {
        return locations.note(
                fields,
                new JunctionWay(
                        new Way(
                                lineId(fields.need("from").word()),
                                lineId(fields.need("to").word())),
                        new Switches(
                                fields.need("sections").each(Value::word),
                                lengthM,
                                fields.orNull("speed_kmh", Value::decimal))));
    }

    private List<JunctionWay> crossover(Fields fields, int lengthM) {
        Value value = fields.get("crossover");
        List<List<LineId>> tracks = value.each(track -> track.each(line -> lineId(line.word())));
        if (tracks.size() != 2 || tracks.stream().anyMatch(track -> track.size() != 2)) {
            value.report(
                    "must be two tracks of two lines each",
                    "write it as [[a1, a2], [b1, b2]], with a1 and b1 on the same side");
            return List.of();
        }
        List<Way> through = tracks.stream()
                .map(track -> new Way(track.get(0), track.get(1)))
                .toList();
        return new Crossover(through.get(0), through.get(1), fields.orNull("turnout_kmh", Value::decimal))
                .ways(lengthM);
    }

    private List<Way> state(Value state) {
        List<Way> ways = new ArrayList<>();
        List<Value> pairs = state.each(Function.identity());
        boolean bare = !pairs.isEmpty() && pairs.stream().noneMatch(Value::isSequence);
        for (Value pair : bare ? List.of(state) : pairs) {
            List<LineId> lines = pair.each(line -> lineId(line.word()));
            if (bare || lines.size() != 2) {
                pair.report(
                        "a state is a list of pairs of lines", "write it as [[from, to]], or [[from, to], [from, to]]");
            }
            if (lines.size() == 2) {
                ways.add(locations.note(pair, new Way(lines.get(0), lines.get(1))));
            }
        }
        return ways;
    }

    private Line line(Fields fields, Signalling signalling) {
        LineId id = declare(fields, this::lineId);
        NodeId from = nodeId(fields.need("from"));
        NodeId to = nodeId(fields.need("to"));
        int lengthM = fields.need("length_m").whole(AMPLE_M);
        double speedKmh = fields.need("speed_kmh").decimal();
        String direction =
                fields.or("direction", value -> value.choice(List.of("both", "forward", NORMALLY_FORWARD)), "both");
        Double wrongLineKmh = null;
        if (direction.equals(NORMALLY_FORWARD)) {
            wrongLineKmh = fields.or("wrong_line_kmh", Value::decimal, speedKmh);
        } else if (fields.has("wrong_line_kmh") && !direction.isEmpty()) {
            fields.report(
                    "wrong_line_kmh",
                    "is given for a line whose direction is " + direction,
                    "write direction: " + NORMALLY_FORWARD + ", or remove it");
        }
        if (fields.has("signals") && fields.has("blocks")) {
            fields.report("signals", "is given as well as blocks", "keep one of them");
        }
        boolean unsignalled = fields.or("signals", NetReader::saysNone, false);
        List<Integer> signals = unsignalled ? List.of() : fields.get("signals").each(Value::metres);
        return locations.note(
                fields,
                new Line(
                        id,
                        from,
                        to,
                        lengthM,
                        speedKmh,
                        fields.has("signals") ? signals.size() + 1 : fields.or("blocks", Value::whole, 1),
                        direction.equals("forward"),
                        fields.or("inferred", Value::truth, false),
                        fields.orNull("network", Value::word),
                        signals,
                        wrongLineKmh,
                        unsignalled,
                        AlignmentForm.read(fields),
                        signalling));
    }

    private static boolean saysNone(Value value) {
        return !value.isSequence() && !value.isMapping() && value.word().equalsIgnoreCase(NO_SIGNALS);
    }

    private static @Nullable Coordinates coordinates(Fields fields) {
        return fields.has("lat") || fields.has("lon")
                ? new Coordinates(
                        fields.need("lat").decimal(), fields.need("lon").decimal())
                : null;
    }
}
