package perron.core.railway.net;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import perron.core.railway.id.JunctionId;
import perron.core.railway.id.LineId;
import perron.core.railway.id.NodeId;
import perron.core.railway.id.PlaceId;
import perron.core.railway.id.StationId;

/** The stations, junctions and lines, with retrieval (item 12) and what adjoins what (items 13 and 15-17). */
public final class RailNet {
    private final List<Station> stations;
    private final List<Junction> junctions;
    private final List<Line> lines;
    private final Map<StationId, Station> stationsById = new HashMap<>();
    private final Map<JunctionId, Junction> junctionsById = new HashMap<>();
    private final Map<LineId, Line> linesById = new HashMap<>();
    private final Map<NodeId, List<Line>> linesByEnd = new HashMap<>();
    private final int maxOverlapM;
    private final int maxMarginS;

    public RailNet(List<Station> stations, List<Junction> junctions, List<Line> lines) {
        this.stations = List.copyOf(stations);
        this.junctions = List.copyOf(junctions);
        this.lines = List.copyOf(lines);
        this.maxMarginS = Stream.of(
                        lines.stream().map(Line::signalling),
                        stations.stream().map(Station::signalling),
                        junctions.stream().map(Junction::signalling))
                .flatMap(each -> each)
                .mapToInt(Signalling::marginS)
                .max()
                .orElse(0);
        this.maxOverlapM = lines.stream()
                .mapToInt(line -> line.signalling().overlapM())
                .max()
                .orElse(0);
        stations.forEach(station -> stationsById.putIfAbsent(station.id(), station));
        junctions.forEach(junction -> junctionsById.putIfAbsent(junction.id(), junction));
        for (Line line : lines) {
            linesById.putIfAbsent(line.id(), line);
            linesByEnd.computeIfAbsent(line.from(), end -> new ArrayList<>()).add(line);
            linesByEnd.computeIfAbsent(line.to(), end -> new ArrayList<>()).add(line);
        }
        linesByEnd.replaceAll((end, adjoining) -> List.copyOf(adjoining));
    }

    public List<Station> stations() {
        return stations;
    }

    public List<Junction> junctions() {
        return junctions;
    }

    public List<Line> lines() {
        return lines;
    }

    public boolean has(PlaceId place) {
        return (place instanceof LineId ? linesById : place instanceof StationId ? stationsById : junctionsById)
                .containsKey(place);
    }

    public Station station(StationId id) {
        return retrieve(stationsById, id);
    }

    public Junction junction(JunctionId id) {
        return retrieve(junctionsById, id);
    }

    public Line line(LineId id) {
        return retrieve(linesById, id);
    }

    public List<Line> linesAt(NodeId node) {
        return linesByEnd.getOrDefault(node, List.of());
    }

    /** Item 35. */
    public int lengthM(PlaceId place) {
        if (place instanceof LineId line) {
            return line(line).lengthM();
        }
        return place instanceof StationId station
                ? station(station).lengthM()
                : junction((JunctionId) place).lengthM();
    }

    /** Null if the scenario does not say where it is. */
    public @Nullable Coordinates coordinates(NodeId node) {
        return node instanceof StationId station
                ? station(station).coordinates()
                : junction((JunctionId) node).coordinates();
    }

    /** The lines that a route runs against their normal direction. */
    public List<Line> wrongLines(Route route) {
        List<PlaceId> places = route.places();
        return IntStream.range(1, places.size())
                .filter(i ->
                        places.get(i) instanceof LineId line && line(line).isWrongLineFrom((NodeId) places.get(i - 1)))
                .mapToObj(i -> line((LineId) places.get(i)))
                .toList();
    }

    public Signalling signalling(PlaceId place) {
        if (place instanceof LineId line) {
            return line(line).signalling();
        }
        return place instanceof StationId station
                ? station(station).signalling()
                : junction((JunctionId) place).signalling();
    }

    /** The longest that any place takes to release and set a route. */
    public int maxMarginS() {
        return maxMarginS;
    }

    /** The longest overlap of any line. */
    public int maxOverlapM() {
        return maxOverlapM;
    }

    /** Item 34. */
    public long lengthM(Route route) {
        return route.places().stream().mapToLong(this::lengthM).sum();
    }

    /** Whether a train that reaches {@code node} by one line can run on by another without reversing. */
    public boolean leads(LineId in, NodeId node, LineId out) {
        if (in.equals(out) || !line(out).mayEnterAt(node)) {
            return false;
        }
        if (node instanceof JunctionId junction) {
            return junction(junction).leads(in, out);
        }
        Station station = station((StationId) node);
        return station.tracks().stream().anyMatch(track -> station.connects(track, in) && station.connects(track, out));
    }

    /** A piece of track in a planner's words. */
    public String describe(Track track) {
        if (track instanceof Track.Berth berth) {
            Station station = station(berth.part());
            return (station.isSiding(berth.id()) ? "siding " : "platform ") + berth.id() + " at " + station.name();
        }
        if (track instanceof Track.Crossing crossing) {
            return "junction " + crossing.part() + " from " + crossing.from() + " to " + crossing.to();
        }
        if (track instanceof Track.Section section) {
            return "section " + section.id() + " at "
                    + (section.part() instanceof StationId at ? station(at).name() : "junction " + section.part());
        }
        Track.Stretch stretch = (Track.Stretch) track;
        Line line = line(stretch.part());
        int block = line.blockOf(stretch);
        return stretch.lengthM() == line.blockLengthM(block)
                ? "block " + block + " of " + line.id()
                : "metres " + stretch.fromM() + " to " + stretch.toM() + " of " + line.id();
    }

    private static <I, P> P retrieve(Map<I, P> parts, I id) {
        P part = parts.get(id);
        if (part == null) {
            throw new NoSuchElementException(id + " is not in the net");
        }
        return part;
    }
}
