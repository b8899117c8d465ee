package perron.config.gtfs.feed;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import perron.config.text.BadInputException;
import perron.core.railway.id.StationId;
import perron.core.railway.net.Coordinates;
import perron.core.railway.timetable.Call;

/** The stations of a feed: its stops, gathered under their parents, or merged where they have none. */
public final class Stops {
    /** @param unreadable why the coordinates cannot be read, which matters only if a train calls */
    private record Stop(
            StationId id,
            String name,
            String parent,
            String platformCode,
            @Nullable Coordinates at,
            @Nullable BadInputException unreadable) {}

    /** A boarding area lies in a platform, which lies in a station. */
    private static final int MAX_NESTING = 3;

    private final ImportLog log;
    private final Map<String, Stop> stops = new HashMap<>();
    private final Map<StationId, Coordinates> positions = new HashMap<>();
    private final Map<String, StationId> served = new HashMap<>();
    private final Set<StationId> parents = new HashSet<>();
    private final Map<StationId, StationId> mergedInto = new HashMap<>();
    private final Map<StationId, String> mergedNames = new HashMap<>();
    private final Map<StationId, List<String>> aliases = new HashMap<>();

    public Stops(FeedFiles files, ImportLog log) {
        this.log = log;
        files.rows("stops.txt", List.of("stop_id"), row -> {
            Stop stop = read(row);
            Stop earlier = row.has("stop_id") ? stops.putIfAbsent(row.text("stop_id"), stop) : null;
            if (earlier != null) {
                log.metAgain(earlier, stop, row.where());
            }
        });
    }

    @Nullable
    StationId stationOf(String stopId) {
        Stop stop = stops.get(stopId);
        StationId listed = stop == null ? null : station(stop).id();
        return mergedInto.getOrDefault(listed, listed);
    }

    /** As {@link #stationOf}, for a stop at which a train calls. A station with no position takes that stop's. */
    @Nullable
    StationId serve(String stopId) {
        return served.computeIfAbsent(stopId, this::locate);
    }

    public String name(StationId station) {
        String name = mergedNames.getOrDefault(
                station, requireNonNull(stops.get(station.value())).name());
        return name.isEmpty() ? station.value() : name;
    }

    /** The {@code platform_code} of the stop at which a call is made; null if the feed gives none. */
    public @Nullable String platformCode(Call call) {
        Stop stop = call.feedStop() == null ? null : stops.get(call.feedStop().id());
        return stop == null || stop.platformCode().isEmpty() ? null : stop.platformCode();
    }

    /** The ids and names of the stops that were merged into a station. */
    public List<String> aliases(StationId station) {
        return aliases.getOrDefault(station, List.of());
    }

    /** Whether the feed itself makes it the parent of other stops. */
    boolean isParent(StationId station) {
        return parents.contains(station);
    }

    /** Whether a stop's id is that of its station, and so stands for all the stops there. */
    boolean isWholeStation(String stopId) {
        return parents.contains(new StationId(stopId));
    }

    /** Makes one station, with the id of the first, of several. */
    void merge(List<StationId> parts, String name, @Nullable Coordinates at) {
        StationId station = parts.get(0);
        aliases.put(
                station,
                Stream.concat(
                                parts.stream().map(StationId::value),
                                parts.stream().map(this::name))
                        .filter(alias -> !alias.equals(station.value()) && !alias.equals(name))
                        .distinct()
                        .toList());
        parts.forEach(part -> mergedInto.put(part, station));
        mergedNames.put(station, name);
        move(station, at);
    }

    public @Nullable Coordinates position(StationId station) {
        return positions.get(station);
    }

    void move(StationId station, @Nullable Coordinates to) {
        positions.compute(station, (id, old) -> to);
    }

    /** The distance as the crow flies; NaN if either position is unknown, so that every comparison with it is false. */
    public double metres(StationId a, StationId b) {
        Coordinates from = positions.get(a);
        Coordinates to = positions.get(b);
        return from == null || to == null ? Double.NaN : Polyline.metres(from, to);
    }

    private @Nullable StationId locate(String stopId) {
        Stop stop = stops.get(stopId);
        if (stop == null) {
            return null;
        }
        Stop station = station(stop);
        if (!station.id().equals(stop.id())) {
            parents.add(station.id());
        } else if (!stop.parent().isEmpty() && !stops.containsKey(stop.parent())) {
            log.met(ImportLog.Quirk.UNKNOWN_PARENT, "stop " + stopId);
        }
        Stop located = station.at() != null || station.unreadable() != null ? station : stop;
        if (located.unreadable() != null) {
            throw located.unreadable();
        }
        positions.computeIfAbsent(station.id(), id -> located.at());
        return station.id();
    }

    private Stop station(Stop stop) {
        Stop outer = stop;
        for (int depth = 0; depth < MAX_NESTING; depth++) {
            outer = stops.getOrDefault(outer.parent(), outer);
        }
        return outer;
    }

    private static Stop read(FeedRow row) {
        StationId id = new StationId(row.text("stop_id"));
        String code = row.text("platform_code");
        try {
            return new Stop(
                    id,
                    row.text("stop_name"),
                    row.text("parent_station"),
                    code,
                    row.position("stop_lat", "stop_lon"),
                    null);
        } catch (BadInputException bad) {
            return new Stop(id, row.text("stop_name"), row.text("parent_station"), code, null, bad);
        }
    }
}
