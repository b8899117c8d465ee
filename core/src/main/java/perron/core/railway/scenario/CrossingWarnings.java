package perron.core.railway.scenario;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import perron.core.railway.id.LineId;
import perron.core.railway.id.PlaceId;
import perron.core.railway.id.StationId;
import perron.core.railway.net.Platform;
import perron.core.railway.net.RailNet;
import perron.core.railway.net.Station;
import perron.core.railway.timetable.Call;
import perron.core.railway.timetable.Journey;
import perron.core.railway.timetable.Train;

/**
 * Warns where two trains are timetabled to cross at a loop that is too short for them. That is no error, since the
 * dispatcher makes them cross elsewhere.
 */
final class CrossingWarnings {
    /** Bounds the work where a timetable has countless trains in one station at once. */
    private static final int MAX_COMPARED = 50;

    private record Stay(Journey journey, Call call, int trainM, LineId in, LineId out) {
        boolean opposes(Stay other) {
            return in.equals(other.out) && out.equals(other.in) && !in.equals(out);
        }

        boolean mayUse(Platform track) {
            return !call.stops() || track.fits(trainM);
        }
    }

    private final RailNet net;
    private final Problems problems;

    CrossingWarnings(RailNet net, Problems problems) {
        this.net = net;
        this.problems = problems;
    }

    /** Takes trains whose journeys have their routes. */
    void check(List<Train> trains) {
        int longestM =
                trains.stream().mapToInt(train -> train.stock().lengthM()).max().orElse(0);
        Map<StationId, List<Stay>> stays = new LinkedHashMap<>();
        net.stations().stream()
                .filter(station -> station.tracks().stream().anyMatch(track -> !track.fits(longestM)))
                .forEach(station -> stays.put(station.id(), new ArrayList<>()));
        if (!stays.isEmpty()) {
            trains.forEach(train -> train.journeys()
                    .forEach(journey -> gather(journey, train.stock().lengthM(), stays)));
            stays.forEach((station, there) -> check(net.station(station), there));
        }
    }

    private static void gather(Journey journey, int trainM, Map<StationId, List<Stay>> stays) {
        List<PlaceId> places = journey.route().places();
        List<Integer> positions = journey.callPositions().orElse(List.of());
        for (int call = 1; call < positions.size() - 1; call++) {
            List<Stay> there = stays.get(journey.call(call).station());
            int at = positions.get(call);
            if (there != null) {
                there.add(new Stay(
                        journey, journey.call(call), trainM, (LineId) places.get(at - 1), (LineId) places.get(at + 1)));
            }
        }
    }

    /** Tells only of a station's first such crossing, since a timetable repeats itself. */
    private void check(Station station, List<Stay> stays) {
        stays.sort(Comparator.comparing(stay -> stay.call.arrival()));
        for (int i = 0; i < stays.size(); i++) {
            Stay first = stays.get(i);
            for (Stay second : stays.subList(i + 1, Math.min(stays.size(), i + 1 + MAX_COMPARED))) {
                if (second.call.arrival().isAfter(first.call.departure())) {
                    break;
                }
                if (first.opposes(second) && isTooShort(station, first, second)) {
                    problems.of(second.call, "journey " + second.journey.id())
                            .warn(
                                    Problem.Kind.LOOP,
                                    "station",
                                    "is to cross " + first.journey.id() + " at " + station.id()
                                            + ", whose loop is too short for trains of " + second.trainM + " m and "
                                            + first.trainM + " m",
                                    "they cross elsewhere, and one is late");
                    return;
                }
            }
        }
    }

    /** One train must stand clear on one track while the other stops on a second, or runs through it. */
    private static boolean isTooShort(Station station, Stay a, Stay b) {
        List<Platform> through = station.tracks().stream()
                .filter(track -> station.connects(track, a.in) && station.connects(track, a.out))
                .toList();
        return through.size() > 1 && !canWait(through, a, b) && !canWait(through, b, a);
    }

    private static boolean canWait(List<Platform> tracks, Stay waiting, Stay other) {
        return tracks.stream()
                .filter(track -> track.fits(waiting.trainM))
                .anyMatch(loop -> tracks.stream().anyMatch(track -> !track.equals(loop) && other.mayUse(track)));
    }
}
