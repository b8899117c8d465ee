package perron.core.railway.net;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import perron.core.railway.id.LineId;
import perron.core.railway.id.StationId;

/**
 * A station (items 5 and 38-40).
 *
 * @param depot whether trains may leave the net here between journeys
 * @param aliases the other ids and names by which users may name it
 * @param throat the ways to its tracks. A line that has any leads to those tracks alone.
 * @param shuntS how long a train takes from one of its tracks to another; null if that follows from the train's length
 */
public record Station(
        StationId id,
        String name,
        @Nullable Coordinates coordinates,
        int lengthM,
        List<Platform> platforms,
        List<Platform> sidings,
        boolean depot,
        List<String> aliases,
        List<ThroatWay> throat,
        Signalling signalling,
        @Nullable Integer shuntS) {
    private static final int SHUNT_KMH = 25;
    private static final int SHUNT_CLEARANCE_M = 50;

    public Station {
        aliases = List.copyOf(aliases);
        platforms = List.copyOf(platforms);
        sidings = List.copyOf(sidings);
        throat = List.copyOf(throat);
        // A station that an earlier release stored has no signalling.
        signalling = Objects.requireNonNullElse(signalling, Signalling.INSTANT).withoutOverlap();
    }

    /** A station with no throat. */
    public Station(
            StationId id,
            String name,
            @Nullable Coordinates coordinates,
            int lengthM,
            List<Platform> platforms,
            List<Platform> sidings,
            boolean depot,
            List<String> aliases) {
        this(id, name, coordinates, lengthM, platforms, sidings, depot, aliases, List.of(), Signalling.INSTANT, null);
    }

    public Station with(List<ThroatWay> ways, Signalling other) {
        return new Station(id, name, coordinates, lengthM, platforms, sidings, depot, aliases, ways, other, shuntS);
    }

    /** How long a train takes from one track to another: it draws out clear of the switches and sets back. */
    public int shuntS(int trainLengthM) {
        return shuntS != null ? shuntS : (int) Math.ceil(2 * (trainLengthM + SHUNT_CLEARANCE_M) * 3.6 / SHUNT_KMH);
    }

    /** The sections that a shunt crosses: by a line that reaches both tracks, or else on each track's first way. */
    public List<String> shuntSections(String from, String to) {
        List<ThroatWay> out =
                throat.stream().filter(way -> way.platform().equals(from)).toList();
        List<ThroatWay> back =
                throat.stream().filter(way -> way.platform().equals(to)).toList();
        return out.stream()
                .flatMap(first -> back.stream()
                        .filter(second -> second.line().equals(first.line()))
                        .map(second -> Stream.of(first, second)))
                .findFirst()
                .orElseGet(
                        () -> Stream.concat(out.stream().limit(1), back.stream().limit(1)))
                .flatMap(way -> way.switches().sections().stream())
                .distinct()
                .toList();
    }

    /** Whether trains can run between one of its tracks and one of its lines. */
    public boolean connects(Platform track, LineId line) {
        boolean listed = false;
        for (int i = 0; i < throat.size(); i++) {
            if (throat.get(i).line().equals(line)) {
                if (throat.get(i).platform().equals(track.id())) {
                    return true;
                }
                listed = true;
            }
        }
        return !listed && (track.lines().isEmpty() || track.lines().contains(line));
    }

    /** The way between a line and a track. One that the throat does not list has no switches. */
    public ThroatWay way(LineId line, String trackId) {
        for (int i = 0; i < throat.size(); i++) {
            ThroatWay way = throat.get(i);
            if (way.line().equals(line) && way.platform().equals(trackId)) {
                return way;
            }
        }
        return new ThroatWay(line, trackId, Switches.NONE, List.of());
    }

    /** The platforms, then the sidings. */
    public List<Platform> tracks() {
        return sidings.isEmpty()
                ? platforms
                : Stream.concat(platforms.stream(), sidings.stream()).toList();
    }

    public Optional<Platform> track(String trackId) {
        for (int i = 0; i < platforms.size() + sidings.size(); i++) {
            Platform track = i < platforms.size() ? platforms.get(i) : sidings.get(i - platforms.size());
            if (track.id().equals(trackId)) {
                return Optional.of(track);
            }
        }
        return Optional.empty();
    }

    public boolean isSiding(String trackId) {
        return sidings.stream().anyMatch(siding -> siding.id().equals(trackId));
    }

    /** How far a train's head runs on a track here. One without a length is as long as the train needs. */
    public int runM(Platform track, int trainLengthM) {
        Integer given = track.lengthM();
        return given != null ? given : Math.max(lengthM, trainLengthM);
    }
}
