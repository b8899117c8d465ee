package perron.config.gtfs;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import perron.core.id.StationId;
import perron.core.result.Words;
import perron.core.timetable.Transfer;

/** The changes that transfers.txt allows, for passengers and for vehicles. */
final class Transfers {
    private static final int TIMED = 1;
    private static final int FORBIDDEN = 3;
    private static final int IN_SEAT = 4;
    private static final int SAME_VEHICLE = 5;
    private static final double WALK_M_A_SECOND = 1.0;
    private static final int STAIRS_S = 120;
    private static final double NEXT_DOOR_M = 250;

    private final Stops stops;
    private final Set<StationId> stations;
    private final Map<Hop, Integer> seconds = new TreeMap<>(Hop.BY_IDS);
    private final Map<String, List<String>> nextTrips = new HashMap<>();

    Transfers(FeedFiles files, Stops stops, Set<StationId> stations, Ledger ledger) {
        this.stops = stops;
        this.stations = stations;
        files.rows("transfers.txt", List.of("transfer_type"), row -> read(row, ledger));
    }

    /** The trips with which the same vehicle goes on, on one day or another. */
    List<String> after(String tripId) {
        return nextTrips.getOrDefault(tripId, List.of());
    }

    /** Where a feed joins no two stations, those next door to each other and with no track between them are joined. */
    void assumeWalks(Predicate<Hop> linked, Ledger ledger) {
        if (seconds.keySet().stream().anyMatch(hop -> !hop.from().equals(hop.to()))) {
            return;
        }
        List<StationId> northwards = stations.stream()
                .filter(station -> stops.position(station) != null)
                .sorted(Comparator.comparingDouble(this::northM))
                .toList();
        int walks = 0;
        for (int i = 0; i < northwards.size(); i++) {
            StationId a = northwards.get(i);
            for (int j = i + 1; j < northwards.size() && northM(northwards.get(j)) - northM(a) <= NEXT_DOOR_M; j++) {
                Hop hop = new Hop(a, northwards.get(j));
                if (stops.metres(hop.from(), hop.to()) <= NEXT_DOOR_M && !linked.test(hop)) {
                    seconds.put(hop, walk(hop));
                    seconds.put(hop.reversed(), walk(hop));
                    walks++;
                }
            }
        }
        if (walks > 0) {
            ledger.assumed("Passengers can walk between " + Words.count(walks, "pair") + " of stations within "
                    + (int) NEXT_DOOR_M + " m of each other.");
        }
    }

    List<Transfer> all() {
        return seconds.entrySet().stream()
                .map(entry -> new Transfer(entry.getKey().from(), entry.getKey().to(), entry.getValue()))
                .toList();
    }

    private void read(Row row, Ledger ledger) {
        int type = row.whole("transfer_type", 0);
        if (type == IN_SEAT || type == SAME_VEHICLE) {
            nextTrips
                    .computeIfAbsent(row.text("from_trip_id"), trip -> new ArrayList<>())
                    .add(row.text("to_trip_id"));
            return;
        }
        StationId from = stops.stationOf(row.text("from_stop_id"));
        StationId to = stops.stationOf(row.text("to_stop_id"));
        if (from == null || to == null || !stations.contains(from) || !stations.contains(to)) {
            return;
        }
        Hop hop = new Hop(from, to);
        if (type == FORBIDDEN
                || Stream.of("from_route_id", "to_route_id", "from_trip_id", "to_trip_id")
                        .anyMatch(row::has)) {
            ledger.met(Ledger.Quirk.NARROW_TRANSFER, row.where());
        } else if (row.has("min_transfer_time")) {
            // Of the times between a station's platforms, only the longest is safe for them all.
            seconds.merge(hop, Math.max(0, row.whole("min_transfer_time")), Math::max);
        } else if (type == TIMED || !from.equals(to)) {
            seconds.merge(hop, from.equals(to) ? 0 : walk(hop), Math::max);
        }
    }

    private int walk(Hop hop) {
        double metres = stops.metres(hop.from(), hop.to());
        return STAIRS_S + (Double.isNaN(metres) ? 0 : (int) (metres / WALK_M_A_SECOND));
    }

    private double northM(StationId station) {
        return requireNonNull(stops.position(station)).lat() * Course.METRES_A_DEGREE;
    }
}
