package perron.core.railway.routing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import perron.core.railway.id.JunctionId;
import perron.core.railway.id.LineId;
import perron.core.railway.id.PlaceId;
import perron.core.railway.id.StationId;
import perron.core.railway.net.Junction;
import perron.core.railway.net.Line;
import perron.core.railway.net.Platform;
import perron.core.railway.net.RailNet;
import perron.core.railway.net.Station;
import perron.core.railway.net.Switches;
import perron.core.railway.net.Way;
import perron.core.railway.timetable.Journey;

/**
 * A place to which a journey comes back before its train's tail has left it, so that the train can never get round.
 *
 * @param fitsM the longest train that would get round
 */
public record ShortLoop(PlaceId place, long fitsM) {
    private static final int ANY_M = Integer.MAX_VALUE;

    /** The first such loop on the journey's route. */
    public static Optional<ShortLoop> of(RailNet net, Journey journey, int trainM) {
        List<PlaceId> places = journey.route().places();
        List<Integer> positions = journey.callPositions().orElse(List.of());
        Visits visits = new Visits(net, places, trainM);
        Map<PlaceId, Integer> seen = new HashMap<>();
        for (int here = 0, call = 0; here < places.size(); here++) {
            Integer before = seen.put(places.get(here), here);
            Optional<ShortLoop> loop = before == null ? Optional.empty() : visits.loop(before, here);
            if (loop.isPresent()) {
                return loop;
            }
            if (call < positions.size()
                    && positions.get(call) == here
                    && journey.call(call++).stops()) {
                // A train stops only where it fits, and so has left all that is behind.
                seen.clear();
                seen.put(places.get(here), here);
            }
        }
        return Optional.empty();
    }

    /** The place in words, as in "junction J". */
    public String where() {
        return (place instanceof LineId ? "line " : place instanceof JunctionId ? "junction " : "station ") + place;
    }

    private record Visits(RailNet net, List<PlaceId> places, int trainM) {
        /** The loop between two visits to one place, given by their positions in the route, if it is too short. */
        Optional<ShortLoop> loop(int first, int second) {
            // A train may not stand in a junction or on a platform that is too short, so it waits before that.
            int end = places.get(second) instanceof LineId && !mayStand(second - 1) ? second - 1 : second;
            long fitsM = spareM(first, second)
                    + IntStream.range(first + 1, end).mapToLong(this::lengthM).sum();
            return fitsM < trainM
                    ? Optional.of(new ShortLoop(places.get(first), Math.max(0, fitsM)))
                    : Optional.empty();
        }

        /**
         * How much of the train may still be in the place when it is let in again. It is negative if the tail must be
         * some way beyond, and {@link #ANY_M} if the two visits have no track in common.
         */
        private int spareM(int first, int second) {
            if (places.get(first) instanceof LineId id) {
                // To run along a line again the same way, only its first block has to be clear.
                Line line = net.line(id);
                PlaceId entrance = places.get(first - 1);
                return entrance.equals(places.get(second - 1))
                        ? line.lengthM() - line.blockLengthM(entrance.equals(line.from()) ? 1 : line.blocks())
                        : 0;
            }
            if (places.get(first) instanceof JunctionId id) {
                return spareM(net.junction(id), way(first), way(second));
            }
            Station station = net.station((StationId) places.get(first));
            int spareM = -ANY_M;
            for (Platform left : tracks(first)) {
                Switches out =
                        station.way(way(first).to(), left.id()).switches().reversed();
                for (Platform entered : tracks(second)) {
                    Switches in = station.way(way(second).from(), entered.id()).switches();
                    spareM = Math.max(
                            spareM,
                            out.shareSectionWith(in) ? -sharedUpToM(out, in) : left.equals(entered) ? 0 : ANY_M);
                    if (spareM == ANY_M) {
                        return ANY_M;
                    }
                }
            }
            return spareM;
        }

        private static int spareM(Junction junction, Way first, Way second) {
            if (!junction.hasSections()) {
                return first.equals(second)
                                || junction.stateWith(List.of(first, second)).isEmpty()
                        ? 0
                        : ANY_M;
            }
            Switches own = junction.switches(first);
            Switches later = junction.switches(second);
            return own.shareSectionWith(later) ? junction.lengthM() - sharedUpToM(own, later) : ANY_M;
        }

        /** How far along a way the last section ends that it shares with another. */
        private static int sharedUpToM(Switches way, Switches other) {
            int after = way.sections().size();
            while (!other.sections().contains(way.sections().get(after - 1))) {
                after--;
            }
            return way.startM(after);
        }

        private boolean mayStand(int node) {
            return places.get(node) instanceof StationId
                    && tracks(node).stream().anyMatch(track -> track.fits(trainM));
        }

        /** The length of a place. In a station it is that of the longest usable track, with the way to it. */
        private int lengthM(int position) {
            if (!(places.get(position) instanceof StationId id)) {
                return net.lengthM(places.get(position));
            }
            Station station = net.station(id);
            LineId in = way(position).from();
            return tracks(position).stream()
                    .mapToInt(track -> station.way(in, track.id()).switches().lengthM() + station.runM(track, trainM))
                    .max()
                    .orElse(0);
        }

        private List<Platform> tracks(int station) {
            Way way = way(station);
            Station at = net.station((StationId) places.get(station));
            return at.tracks().stream()
                    .filter(track -> at.connects(track, way.from()) && at.connects(track, way.to()))
                    .toList();
        }

        /** At either end of the route, its one line stands for both. */
        private Way way(int node) {
            return new Way((LineId) places.get(node == 0 ? 1 : node - 1), (LineId)
                    places.get(node == places.size() - 1 ? node - 1 : node + 1));
        }
    }
}
