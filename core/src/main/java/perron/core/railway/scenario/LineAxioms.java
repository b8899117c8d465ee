package perron.core.railway.scenario;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import perron.core.railway.id.NodeId;
import perron.core.railway.id.StationId;
import perron.core.railway.net.Alignment;
import perron.core.railway.net.Coordinates;
import perron.core.railway.net.Line;
import perron.core.railway.net.RailNet;
import perron.core.railway.text.Words;

/** What lies along a line: its signals, speeds, gradients and shape (items 26-28). */
final class LineAxioms {
    /** Steeper than any rack railway. */
    private static final int MAX_PERMILLE = 500;

    /** A station's coordinates are those of its middle or its entrance, so a shape may end some way from them. */
    private static final int MAX_SHAPE_GAP_M = 1000;

    private static final int MIN_REVERSED_GAP_M = 200;

    private final RailNet net;
    private final Line line;
    private final Problems.Subject subject;

    LineAxioms(RailNet net, Line line, Problems.Subject subject) {
        this.net = net;
        this.line = line;
        this.subject = subject;
    }

    void check() {
        signals();
        Double wrongLineKmh = line.wrongLineKmh();
        // By default it is the line's speed, which has an error of its own.
        if (wrongLineKmh != null && wrongLineKmh != line.speedKmh()) {
            subject.range("wrong_line_kmh", wrongLineKmh, 1, NetAxioms.MAX_SPEED_KMH);
        }
        Alignment alignment = line.alignment();
        profile("speeds", alignment.speeds(), Alignment.Speed::fromM, Alignment.Speed::kmh, 1, NetAxioms.MAX_SPEED_KMH);
        profile(
                "gradients",
                alignment.gradients(),
                Alignment.Gradient::fromM,
                Alignment.Gradient::permille,
                -MAX_PERMILLE,
                MAX_PERMILLE);
        subject.atMost("osm_ways", alignment.osmWays(), "ways", SizeLimits.MAX_POINTS_OF_A_LINE);
        shape(alignment.shape());
    }

    private void signals() {
        if (line.signals().isEmpty()) {
            int max = SizeLimits.MAX_BLOCKS_OF_A_LINE;
            subject.range("blocks", line.blocks(), 1, line.lengthM() > 0 ? Math.min(line.lengthM(), max) : max);
        } else if (subject.atMost("signals", line.signals(), "signals", SizeLimits.MAX_BLOCKS_OF_A_LINE - 1)) {
            ascend("signals", line.signals(), 1, "; each end has a signal already");
        }
        if (line.unsignalled()) {
            line.entrances().stream()
                    .map(line::otherEnd)
                    .filter(end -> end instanceof StationId && net.has(end))
                    .findFirst()
                    .ifPresent(end -> subject.error(
                            "signals",
                            "has none, but leads into station " + end + ", which always has a home signal",
                            "keep signals: none for a line that trains leave only at junctions"));
        }
    }

    private <T> void profile(
            String field, List<T> changes, Function<T, Integer> fromM, Function<T, Double> value, int min, int max) {
        if (subject.atMost(field, changes, field, SizeLimits.MAX_POINTS_OF_A_LINE)) {
            ascend(field, changes.stream().map(fromM).toList(), 0, "");
            rangeOfAll(field, changes.stream().map(value), min, max);
        }
    }

    private void ascend(String field, List<Integer> metres, int leastM, String hint) {
        for (int i = 0; i < metres.size() && line.lengthM() > 0; i++) {
            int at = metres.get(i);
            if (at < leastM || at >= line.lengthM()) {
                subject.error(
                        field,
                        "is " + line.lengthM() + " m long and has one at " + at + " m",
                        "give from " + leastM + " to " + (line.lengthM() - 1) + ", counted from " + line.from() + hint);
                return;
            }
            if (i > 0 && at <= metres.get(i - 1)) {
                subject.error(
                        field,
                        "has one at " + at + " m after one at " + metres.get(i - 1) + " m",
                        "list them in ascending order, each once");
                return;
            }
        }
    }

    private void shape(List<Coordinates> shape) {
        if (shape.size() == 1) {
            subject.error("shape", "has a shape of one point", "give at least two, or none for a straight line");
        } else if (!shape.isEmpty()
                && subject.atMost("shape", shape, "points", SizeLimits.MAX_POINTS_OF_A_LINE)
                && rangeOfAll("shape", shape.stream().map(Coordinates::lat), -90, 90)
                && rangeOfAll("shape", shape.stream().map(Coordinates::lon), -180, 180)) {
            shapeEnds(shape.get(0), shape.get(shape.size() - 1));
        }
    }

    private void shapeEnds(Coordinates first, Coordinates last) {
        long startM = gapM(line.from(), first);
        long endM = gapM(line.to(), last);
        // Where both ends of a short line are near both ends of its shape, the direction cannot be told.
        if (2 * (gapM(line.from(), last) + gapM(line.to(), first)) + MIN_REVERSED_GAP_M < startM + endM) {
            subject.warn(
                    Problem.Kind.SHAPE,
                    "shape",
                    "has a shape that runs from " + line.to() + " to " + line.from(),
                    "list its points the other way round");
        } else if (Math.max(startM, endM) > MAX_SHAPE_GAP_M) {
            subject.warn(
                    Problem.Kind.SHAPE,
                    "shape",
                    "has a shape that " + (startM > endM ? "begins " : "ends ") + Words.km(Math.max(startM, endM))
                            + " from " + (startM > endM ? line.from() : line.to()),
                    "each point is [lat, lon]");
        }
    }

    /** 0 for an end that has no coordinates. */
    private long gapM(NodeId end, Coordinates point) {
        Coordinates at = net.has(end) ? net.coordinates(end) : null;
        return at == null ? 0 : Math.round(at.metresTo(point));
    }

    /** Reports only the first value that is out of range, since a long list is usually wrong throughout. */
    private boolean rangeOfAll(String field, Stream<Double> values, int min, int max) {
        Optional<Double> wrong =
                values.filter(value -> !(value >= min && value <= max)).findFirst();
        wrong.ifPresent(value -> subject.range(field, value, min, max));
        return wrong.isEmpty();
    }
}
