package perron.core.railway.routing;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import perron.core.railway.id.LineId;
import perron.core.railway.id.StationId;
import perron.core.railway.net.Platform;
import perron.core.railway.net.Station;
import perron.core.railway.timetable.Call;
import perron.core.railway.timetable.Stock;

/**
 * A station that a route must go by, and what the train needs there.
 *
 * @param tracks the tracks on which the train can stand or, if it does not stop, run through
 * @param stops whether it stops, and so may reverse
 * @param preferred the track that the timetable names
 */
public record Waypoint(
        Station at,
        List<Platform> tracks,
        boolean stops,
        @Nullable Platform preferred) {
    public StationId station() {
        return at.id();
    }

    /** A train stops only where it fits. */
    public static Waypoint of(Station station, Call call, Stock stock) {
        String named = call.platform();
        List<Platform> tracks = call.stops()
                ? station.tracks().stream()
                        .filter(track -> track.fits(stock.lengthM()))
                        .toList()
                : station.tracks();
        return new Waypoint(
                station,
                tracks,
                call.stops(),
                named == null ? null : station.track(named).orElse(null));
    }

    /** This waypoint with only the tracks meant for the train, if it has any: sidings for freight, else platforms. */
    public Waypoint narrowed(Stock stock) {
        List<Platform> meant = tracks.stream()
                .filter(track -> track.equals(preferred) || at.isSiding(track.id()) == stock.isFreight())
                .toList();
        return stops && !meant.isEmpty() ? new Waypoint(at, meant, true, preferred) : this;
    }

    /** Whether a train can come in by one line and go out by another; null at the start and the end of its route. */
    public boolean joins(@Nullable LineId in, @Nullable LineId out) {
        if (!stops && Objects.equals(in, out)) {
            return false;
        }
        for (Platform track : tracks) {
            if (connects(track, in, out)) {
                return true;
            }
        }
        return false;
    }

    /** Whether these lines keep the train from the track that the timetable names. */
    public boolean missesPreferred(@Nullable LineId in, @Nullable LineId out) {
        return preferred != null && !connects(preferred, in, out);
    }

    private boolean connects(Platform track, @Nullable LineId in, @Nullable LineId out) {
        return (in == null || at.connects(track, in)) && (out == null || at.connects(track, out));
    }
}
