package perron.app.view;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import perron.core.railway.id.NodeId;
import perron.core.railway.net.Coordinates;
import perron.core.railway.net.Line;
import perron.core.railway.net.RailNet;

/** Where on the earth the places of a net are, and the points along its lines. */
public record Geography(RailNet net) {
    /** @param bearing of a train that runs towards the line's {@code to} end, in degrees clockwise from north */
    public record Point(Coordinates at, int bearing) {}

    /** A place with no coordinates of its own lies where the shape of one of its lines ends, if any has a shape. */
    @Nullable
    Coordinates of(NodeId node) {
        Coordinates own = net.coordinates(node);
        for (int i = 0; own == null && i < net.linesAt(node).size(); i++) {
            Line line = net.linesAt(node).get(i);
            List<Coordinates> shape = line.alignment().shape();
            own = shape.isEmpty() ? null : shape.get(line.from().equals(node) ? 0 : shape.size() - 1);
        }
        return own;
    }

    /**
     * The point so many metres from a line's {@code from} end. A shape is seldom exactly as long as its line, so the
     * point lies the same share of the way along it. Empty if the line has no shape and an end has no coordinates.
     */
    public Optional<Point> along(Line line, int metres) {
        List<Coordinates> shape = line.alignment().shape().isEmpty()
                ? Stream.of(line.from(), line.to())
                        .map(this::of)
                        .filter(Objects::nonNull)
                        .toList()
                : line.alignment().shape();
        if (shape.size() < 2) {
            return Optional.empty();
        }
        double[] lengths = IntStream.range(1, shape.size())
                .mapToDouble(i -> shape.get(i - 1).metresTo(shape.get(i)))
                .toArray();
        double left = Arrays.stream(lengths).sum() * metres / line.lengthM();
        int leg = 0;
        // A point that is given twice makes a leg of no length, which has no bearing.
        for (int next = 1; next < lengths.length && (left > lengths[leg] || lengths[leg] == 0); next++) {
            if (lengths[next] > 0) {
                left -= lengths[leg];
                leg = next;
            }
        }
        Coordinates at =
                shape.get(leg).towards(shape.get(leg + 1), lengths[leg] == 0 ? 0 : Math.min(1, left / lengths[leg]));
        return Optional.of(new Point(
                new Coordinates(rounded(at.lat()), rounded(at.lon())),
                shape.get(leg).bearingTo(shape.get(leg + 1))));
    }

    /** To six decimals, which is a tenth of a metre. */
    static double rounded(double degrees) {
        return Math.round(degrees * 1e6) / 1e6;
    }
}
