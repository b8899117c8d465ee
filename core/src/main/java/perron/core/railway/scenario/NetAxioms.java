package perron.core.railway.scenario;

import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import perron.core.railway.id.JunctionId;
import perron.core.railway.id.LineId;
import perron.core.railway.id.NodeId;
import perron.core.railway.net.Coordinates;
import perron.core.railway.net.Junction;
import perron.core.railway.net.Line;
import perron.core.railway.net.Platform;
import perron.core.railway.net.RailNet;
import perron.core.railway.net.Station;
import perron.core.railway.net.Track;
import perron.core.railway.net.Way;

/** The mereology and attributes of lines, junctions and stations (items 13-17, 26-32 and 38-42). */
final class NetAxioms {
    static final int MAX_SPEED_KMH = 1000;
    static final int MAX_TRAIN_M = 20_000;
    private static final int MAX_LINE_M = 10_000_000;
    private static final int MAX_NODE_M = 100_000;

    private final KnownIds known;
    private final RailNet net;
    private final Problems problems;
    private boolean routable = true;

    NetAxioms(KnownIds known, Problems problems) {
        this.known = known;
        this.net = known.net();
        this.problems = problems;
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
        subject.range(
                "blocks",
                line.blocks(),
                1,
                line.lengthM() > 0
                        ? Math.min(line.lengthM(), SizeLimits.MAX_BLOCKS_OF_A_LINE)
                        : SizeLimits.MAX_BLOCKS_OF_A_LINE);
        routable &= line.lengthM() > 0;
    }

    private void junction(Junction junction) {
        Problems.Subject subject = problems.of(junction, "junction " + junction.id());
        node(subject, junction.id(), junction.lengthM(), junction.coordinates());
        if (junction.allWays().isEmpty()) {
            subject.error(
                    "states",
                    "has no way through it",
                    "list its states, each as the [from line, to line] pairs that are open together");
            routable = false;
        }
        junction.states().forEach(state -> state.forEach(way -> way(junction.id(), way)));
    }

    /** Item 31. */
    private void way(JunctionId junction, Way way) {
        Problems.Subject subject = problems.of(way, "junction " + junction);
        boolean in = adjoins(subject, "states", way.from(), junction);
        boolean out = adjoins(subject, "states", way.to(), junction);
        if (way.from().equals(way.to())) {
            subject.error("states", "leads line " + way.to() + " back into itself", "trains reverse only in stations");
        } else if (in && out) {
            Line from = net.line(way.from());
            if (!from.mayEnterAt(from.otherEnd(junction)) || !net.line(way.to()).mayEnterAt(junction)) {
                subject.warn(
                        Problem.Kind.UNUSABLE,
                        "states",
                        "has a way from " + way.from() + " to " + way.to() + ", against a one-way line",
                        "no train can take it");
            }
        }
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
        }
        Axioms.unique(station.tracks(), Platform::id, "track", " of " + station.id(), new HashMap<>(), problems);
        for (Platform track : station.tracks()) {
            Problems.Subject platform = problems.of(track, net.describe(new Track.Berth(station.id(), track.id())));
            platform.range("length_m", Objects.requireNonNullElse(track.lengthM(), 1), 1, MAX_NODE_M);
            track.lines().forEach(line -> adjoins(platform, "lines", line, station.id()));
        }
        for (Line line : net.linesAt(station.id())) {
            if (station.tracks().stream().noneMatch(track -> station.connects(track, line.id()))) {
                subject.warn(
                        Problem.Kind.UNUSABLE,
                        "platforms",
                        "has no platform that connects to line " + line.id(),
                        "no train can use that line");
            }
        }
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

    /** Items 16-17. */
    private boolean adjoins(Problems.Subject subject, String field, LineId id, NodeId node) {
        List<String> adjoining =
                net.linesAt(node).stream().map(line -> line.id().value()).toList();
        if (adjoining.contains(id.value())) {
            return true;
        }
        routable = false;
        if (!known.lines().contains(id)) {
            subject.unknown(field, "line", id, SpellingSuggestion.of(id.value(), adjoining));
        } else if (known.nodes()
                .containsAll(List.of(net.line(id).from(), net.line(id).to()))) {
            subject.error(
                    field,
                    "names line " + id + ", which does not end at " + node,
                    SpellingSuggestion.of(id.value(), adjoining));
        }
        return false;
    }
}
