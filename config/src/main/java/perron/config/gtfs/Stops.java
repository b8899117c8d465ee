package perron.config.gtfs;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import perron.config.text.BadInputException;
import perron.core.id.StationId;
import perron.core.net.Coordinates;

/** The stations of a feed: its stops, gathered under their parents. */
final class Stops {
    /** @param unreadable why the coordinates cannot be read, which matters only if a train calls */
    private record Stop(
            StationId id,
            String name,
            String parent,
            @Nullable Coordinates at,
            @Nullable BadInputException unreadable) {}

    private final Map<String, Stop> stops = new HashMap<>();
    private final Map<StationId, Coordinates> positions = new HashMap<>();
    private final Map<String, StationId> served = new HashMap<>();

    Stops(FeedFiles files, Ledger ledger) {
        files.rows("stops.txt", List.of("stop_id"), row -> {
            if (row.has("stop_id") && stops.putIfAbsent(row.text("stop_id"), read(row)) != null) {
                ledger.met(Ledger.Quirk.REPEATED_ROW, row.where());
            }
        });
    }

    @Nullable
    StationId stationOf(String stopId) {
        Stop stop = stops.get(stopId);
        return stop == null ? null : stops.getOrDefault(stop.parent(), stop).id();
    }

    /** As {@link #stationOf}, for a stop at which a train calls. A station with no position takes that stop's. */
    @Nullable
    StationId serve(String stopId) {
        return served.computeIfAbsent(stopId, this::locate);
    }

    String name(StationId station) {
        String name = requireNonNull(stops.get(station.value())).name();
        return name.isEmpty() ? station.value() : name;
    }

    @Nullable
    Coordinates position(StationId station) {
        return positions.get(station);
    }

    void move(StationId station, @Nullable Coordinates to) {
        positions.compute(station, (id, old) -> to);
    }

    /** As the crow flies; NaN if either position is unknown, so that every comparison with it is false. */
    double metres(StationId a, StationId b) {
        Coordinates from = positions.get(a);
        Coordinates to = positions.get(b);
        return from == null || to == null ? Double.NaN : Course.metres(from, to);
    }

    private @Nullable StationId locate(String stopId) {
        Stop stop = stops.get(stopId);
        if (stop == null) {
            return null;
        }
        Stop station = stops.getOrDefault(stop.parent(), stop);
        Stop located = station.at() != null || station.unreadable() != null ? station : stop;
        if (located.unreadable() != null) {
            throw located.unreadable();
        }
        positions.computeIfAbsent(station.id(), id -> located.at());
        return station.id();
    }

    private static Stop read(Row row) {
        StationId id = new StationId(row.text("stop_id"));
        try {
            return new Stop(
                    id, row.text("stop_name"), row.text("parent_station"), row.position("stop_lat", "stop_lon"), null);
        } catch (BadInputException bad) {
            return new Stop(id, row.text("stop_name"), row.text("parent_station"), null, bad);
        }
    }
}
