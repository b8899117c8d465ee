package perron.core.railway.scenario;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import perron.core.railway.id.JunctionId;
import perron.core.railway.id.LineId;
import perron.core.railway.id.NodeId;
import perron.core.railway.net.Crossover;
import perron.core.railway.net.Junction;
import perron.core.railway.net.JunctionWay;
import perron.core.railway.net.Line;
import perron.core.railway.net.RailNet;
import perron.core.railway.net.Station;
import perron.core.railway.net.Switches;
import perron.core.railway.net.ThroatWay;
import perron.core.railway.net.Way;
import perron.core.railway.text.Words;

/** The ways through junctions and throats, and their sections (items 16-17, 31 and 40). */
final class WayAxioms {
    private final KnownIds known;
    private final RailNet net;
    private final Problems problems;

    WayAxioms(KnownIds known, Problems problems) {
        this.known = known;
        this.net = known.net();
        this.problems = problems;
    }

    /** Returns whether routes can be looked for through it. */
    boolean check(Junction junction, Problems.Subject subject) {
        int before = problems.errors();
        if (!junction.hasSections()) {
            return states(junction, subject);
        }
        Optional<Crossover> crossover = Crossover.of(junction);
        if (crossover.isPresent()) {
            crossover(junction.id(), crossover.get(), subject);
        } else if (subject.atMost("ways", junction.ways(), "ways", SizeLimits.MAX_WAYS_OF_A_JUNCTION)) {
            Set<Way> listed = new HashSet<>();
            junction.ways().forEach(way -> way(junction.id(), way, listed));
        }
        return problems.errors() == before;
    }

    /** Returns whether routes can be looked for through it. */
    boolean check(Station station, Problems.Subject subject) {
        int before = problems.errors();
        if (!subject.atMost("throat", station.throat(), "ways", SizeLimits.MAX_WAYS_OF_A_THROAT)) {
            return false;
        }
        Set<List<Object>> listed = new HashSet<>();
        Set<String> sections = new HashSet<>();
        station.throat().forEach(way -> sections.addAll(way.switches().sections()));
        station.throat().forEach(way -> way(station, way, listed, sections));
        return problems.errors() == before;
    }

    /** Items 16-17. */
    boolean adjoins(Problems.Subject subject, String field, LineId id, NodeId node) {
        List<String> adjoining =
                net.linesAt(node).stream().map(line -> line.id().value()).toList();
        if (adjoining.contains(id.value())) {
            return true;
        }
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

    private boolean states(Junction junction, Problems.Subject subject) {
        if (junction.states().stream().allMatch(List::isEmpty)) {
            subject.error(
                    "states",
                    "has no way through it",
                    "list its ways, or its states, each as the [from line, to line] pairs that are open together");
            return false;
        }
        boolean sound = true;
        for (Way way : junction.states().stream().flatMap(List::stream).toList()) {
            Problems.Subject ofWay = problems.of(way, "junction " + junction.id());
            if (!joins(ofWay, "states", "states", way, junction.id())) {
                sound = false;
            } else if (!isUsable(way, junction.id())) {
                warnUnusable(ofWay, "states", way);
            }
        }
        return sound;
    }

    private void crossover(JunctionId junction, Crossover crossover, Problems.Subject subject) {
        List<LineId> lines = List.of(
                crossover.a().from(),
                crossover.a().to(),
                crossover.b().from(),
                crossover.b().to());
        subject.range(
                "turnout_kmh", Objects.requireNonNullElse(crossover.turnoutKmh(), 1.0), 1, NetAxioms.MAX_SPEED_KMH);
        if (Set.copyOf(lines).size() < lines.size()) {
            subject.error("crossover", "names a line twice", "a crossover joins four lines");
        } else if (lines.stream()
                .filter(line -> !adjoins(subject, "crossover", line, junction))
                .toList()
                .isEmpty()) {
            if (farEnd(crossover.a().from(), junction)
                            .equals(farEnd(crossover.b().to(), junction))
                    && !farEnd(crossover.a().from(), junction)
                            .equals(farEnd(crossover.b().from(), junction))) {
                subject.error(
                        "crossover",
                        "would turn trains back from " + crossover.a().from() + " onto "
                                + crossover.b().to(),
                        "begin both tracks on the same side, so write ["
                                + crossover.b().to() + ", " + crossover.b().from() + "]");
            } else if (crossover.ways(0).stream().skip(2).noneMatch(way -> isUsableEitherWay(way.way(), junction))) {
                subject.warn(
                        Problem.Kind.UNUSABLE,
                        "crossover",
                        "lets no train change track, as its lines are one-way",
                        "give them direction: normally-forward");
            }
        }
    }

    private void way(JunctionId junction, JunctionWay listed, Set<Way> earlier) {
        Problems.Subject subject = problems.of(listed, "junction " + junction);
        Way way = listed.way();
        switches(subject, listed.switches());
        if (!joins(subject, "from", "to", way, junction)) {
            return;
        }
        if (!earlier.add(way)) {
            subject.error("to", "lists the way from " + way.from() + " to " + way.to() + " twice", "remove one");
        } else if (!isUsableEitherWay(way, junction)) {
            warnUnusable(subject, "to", way);
        }
    }

    private void way(Station station, ThroatWay way, Set<List<Object>> earlier, Set<String> throatSections) {
        Problems.Subject subject = problems.of(way, "the throat of " + station.id());
        switches(subject, way.switches());
        subject.range("length_m", way.switches().lengthM(), 0, NetAxioms.MAX_NODE_M);
        if (sections(subject, "overlap", way.overlap())) {
            way.overlap().stream()
                    .filter(section -> !throatSections.contains(section))
                    .findFirst()
                    .ifPresent(section -> subject.warn(
                            Problem.Kind.UNUSABLE,
                            "overlap",
                            "has section " + section + " in an overlap, but on no way",
                            "it keeps out only the arrivals that have it in theirs"));
        }
        boolean lineAdjoins = adjoins(subject, "line", way.line(), station.id());
        if (!known.track(subject, "platform", station.id(), way.platform()) || !lineAdjoins) {
            return;
        }
        String which = "the way between " + way.line() + " and " + way.platform();
        List<LineId> connected = station.track(way.platform()).orElseThrow().lines();
        Line line = net.line(way.line());
        if (!earlier.add(List.of(way.line(), way.platform()))) {
            subject.error("platform", "lists " + which + " twice", "remove one");
        } else if (!connected.isEmpty() && !connected.contains(way.line())) {
            subject.error(
                    "line",
                    "has " + which + ", whose lines are only " + Words.list(connected),
                    "add " + way.line() + " to them, or remove the way");
        } else if (line.mayEnterAt(station.id())
                && line.lengthM() > 0
                && way.switches().lengthM() > line.lengthM()) {
            subject.error(
                    "length_m",
                    "has " + which + " of " + way.switches().lengthM() + " m, on a line of " + line.lengthM() + " m",
                    "for a departing train it lies on the line's first metres, so give it a shorter length_m");
        }
    }

    private boolean joins(Problems.Subject subject, String fromField, String toField, Way way, JunctionId junction) {
        boolean in = adjoins(subject, fromField, way.from(), junction);
        boolean out = adjoins(subject, toField, way.to(), junction);
        if (way.from().equals(way.to())) {
            subject.error(toField, "leads line " + way.to() + " back into itself", "trains reverse only in stations");
            return false;
        }
        return in && out;
    }

    private NodeId farEnd(LineId line, JunctionId junction) {
        return net.line(line).otherEnd(junction);
    }

    private boolean isUsable(Way way, JunctionId junction) {
        return net.line(way.from()).mayEnterAt(farEnd(way.from(), junction))
                && net.line(way.to()).mayEnterAt(junction);
    }

    private boolean isUsableEitherWay(Way way, JunctionId junction) {
        return isUsable(way, junction) || isUsable(way.reversed(), junction);
    }

    private static void warnUnusable(Problems.Subject subject, String field, Way way) {
        subject.warn(
                Problem.Kind.UNUSABLE,
                field,
                "has a way from " + way.from() + " to " + way.to() + ", against a one-way line",
                "no train can take it");
    }

    private static void switches(Problems.Subject subject, Switches switches) {
        if (switches.sections().isEmpty()) {
            subject.error("sections", "has a way with no section", "name at least one, as in sections: [a]");
        }
        sections(subject, "sections", switches.sections());
        subject.range("speed_kmh", Objects.requireNonNullElse(switches.speedKmh(), 1.0), 1, NetAxioms.MAX_SPEED_KMH);
    }

    private static boolean sections(Problems.Subject subject, String field, List<String> sections) {
        if (!subject.atMost(field, sections, "sections on one way", SizeLimits.MAX_SECTIONS_OF_A_WAY)) {
            return false;
        }
        Set<String> seen = new HashSet<>();
        for (String section : sections) {
            if (!Axioms.isPlain(section)) {
                subject.error(
                        field,
                        "has a section with an empty name, or one with control characters",
                        "give it a plain one");
                return false;
            }
            if (!seen.add(section)) {
                subject.error(field, "has section " + section + " twice on one way", "name each once");
                return false;
            }
        }
        return true;
    }
}
