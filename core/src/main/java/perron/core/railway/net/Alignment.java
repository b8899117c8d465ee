package perron.core.railway.net;

import java.util.List;

/**
 * How a line lies in the land. Distances are from the line's {@code from} end, and ascend.
 *
 * @param speeds the line's own speed holds before the first
 * @param gradients the line is level before the first
 * @param shape its course on the map; empty if it is drawn straight
 * @param osmWays the OpenStreetMap ways that it was made from
 */
public record Alignment(List<Speed> speeds, List<Gradient> gradients, List<Coordinates> shape, List<Long> osmWays) {
    public static final Alignment PLAIN = new Alignment(List.of(), List.of(), List.of(), List.of());

    /** The speed limit from here to the next change. */
    public record Speed(int fromM, double kmh) {}

    /** The gradient from here to the next change, positive if it rises towards the line's {@code to} end. */
    public record Gradient(int fromM, double permille) {}

    public Alignment {
        speeds = List.copyOf(speeds);
        gradients = List.copyOf(gradients);
        shape = List.copyOf(shape);
        osmWays = List.copyOf(osmWays);
    }
}
