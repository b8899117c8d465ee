package perron.core.railway.scenario;

import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import perron.core.railway.id.LineId;
import perron.core.railway.id.NodeId;
import perron.core.railway.net.Coordinates;
import perron.core.railway.net.Junction;
import perron.core.railway.net.Line;
import perron.core.railway.net.Platform;
import perron.core.railway.net.RailNet;
import perron.core.railway.net.Signalling;
import perron.core.railway.net.Station;
import perron.core.railway.net.Track;
import perron.core.railway.time.Time;

/** The mereology and attributes of lines, junctions and stations (items 13-17, 26-32 and 38-42). */
final class NetAxioms {
    static final int MAX_SPEED_KMH = 1000;
    static final int MAX_TRAIN_M = 20_000;
    static final int MAX_NODE_M = 100_000;
    private static final int MAX_LINE_M = 10_000_000;

    private final KnownIds known;
    private final RailNet net;
    private final Problems problems;
    private final WayAxioms ways;
    private boolean routable = true;

    NetAxioms(KnownIds known, Problems problems) {
        this.known = known;
        this.net = known.net();
        this.problems = problems;
        this.ways = new WayAxioms(known, problems);
    }

    /** Returns whether the net is sound enough that a missing route would not just follow from another error. */
    boolean check() {
        net.lines().forEach(this::line);
        net.junctions().forEach(this::junction);
        net.stations().forEach(this::station);
        return routable && known.lines().size() == net.lines().size();
    }

    private void line(Line line) {
        Problems.Subject subject = problems.of(line, "line " + line.id());
        routable &= subject.refers("from", "station or junction", line.from(), known.nodes());
        routable &= subject.refers("to", "station or junction", line.to(), known.nodes());
        if (line.from().equals(line.to())) {
            subject.error(
                    "to",
                    "begins and ends at " + line.to(),
                    "a line joins two different places, so part it with a station");
            routable = false;
        }
        subject.range("length_m", line.lengthM(), 1, MAX_LINE_M);
        subject.range("speed_kmh", line.speedKmh(), 1, MAX_SPEED_KMH);
        signalling(subject, line.signalling());
        new LineAxioms(net, line, subject).check();
        routable &= line.lengthM() > 0;
    }

    private void junction(Junction junction) {
        Problems.Subject subject = problems.of(junction, "junction " + junction.id());
        node(subject, junction.id(), junction.lengthM(), junction.coordinates());
        signalling(subject, junction.signalling());
        routable &= ways.check(junction, subject);
    }

    private void station(Station station) {
        Problems.Subject subject = problems.of(station, "station " + station.id());
        node(subject, station.id(), station.lengthM(), station.coordinates());
        if (station.tracks().isEmpty()) {
            subject.error("platforms", "has no platform", "give it one, as in platforms: [\"1\"]");
            routable = false;
            return;
        }
        if (station.tracks().size() > SizeLimits.MAX_TRACKS_OF_A_STATION) {
            subject.error(
                    "platforms",
                    "has " + station.tracks().size() + " platforms and sidings",
                    "the most is " + SizeLimits.MAX_TRACKS_OF_A_STATION);
            routable = false;
            return;
        }
        Axioms.unique(station.tracks(), Platform::id, "track", " of " + station.id(), new HashMap<>(), problems);
        for (Platform track : station.tracks()) {
            Problems.Subject platform = problems.of(track, net.describe(new Track.Berth(station.id(), track.id())));
            platform.range("length_m", Objects.requireNonNullElse(track.lengthM(), 1), 1, MAX_NODE_M);
            track.lines().forEach(line -> routable &= ways.adjoins(platform, "lines", line, station.id()));
        }
        signalling(subject, station.signalling());
        subject.range("shunt_s", Objects.requireNonNullElse(station.shuntS(), 0), 0, Time.DAY);
        if (ways.check(station, subject)) {
            connections(station, subject);
        } else {
            routable = false;
        }
    }

    /** Item 40. */
    private void connections(Station station, Problems.Subject subject) {
        List<LineId> lines = net.linesAt(station.id()).stream().map(Line::id).toList();
        for (LineId line : lines) {
            if (station.tracks().stream().noneMatch(track -> station.connects(track, line))) {
                subject.warn(
                        Problem.Kind.UNUSABLE,
                        "platforms",
                        "has no platform that connects to line " + line,
                        "no train can use that line");
            }
        }
        for (Platform track : station.throat().isEmpty() ? List.<Platform>of() : station.tracks()) {
            Problems.Subject platform = problems.of(track, net.describe(new Track.Berth(station.id(), track.id())));
            Optional<LineId> cutOff = track.lines().stream()
                    .filter(line -> !station.connects(track, line))
                    .findFirst();
            if (cutOff.isPresent()) {
                platform.error(
                        "lines",
                        "names line " + cutOff.get() + ", which the throat leads only to other tracks",
                        "add a way for it to the throat, or remove it here");
                routable = false;
            } else if (lines.stream().noneMatch(line -> station.connects(track, line))) {
                platform.warn(Problem.Kind.UNUSABLE, "id", "is reached by no line", "add a way to it to the throat");
            }
        }
    }

    private static void signalling(Problems.Subject subject, Signalling signalling) {
        subject.range("setup_s", signalling.setupS(), 0, SizeLimits.MAX_SIGNALLING_S);
        subject.range("release_s", signalling.releaseS(), 0, SizeLimits.MAX_SIGNALLING_S);
        subject.range("overlap_m", signalling.overlapM(), 0, SizeLimits.MAX_OVERLAP_M);
    }

    private void node(Problems.Subject subject, NodeId id, int lengthM, @Nullable Coordinates coordinates) {
        subject.range("length_m", lengthM, 0, MAX_NODE_M);
        routable &= lengthM >= 0;
        if (coordinates != null) {
            subject.range("lat", coordinates.lat(), -90, 90);
            subject.range("lon", coordinates.lon(), -180, 180);
        }
        if (routable && net.linesAt(id).isEmpty()) {
            subject.warn(Problem.Kind.UNUSABLE, "id", "has no line", "no train can reach it");
        }
    }
}
