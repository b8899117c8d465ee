package perron.config.gtfs.feed;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import perron.core.railway.net.Coordinates;

/** A line drawn on the globe: a shape, or the part of one between two stations. */
public final class Polyline {
    static final double METRES_A_DEGREE = 111_195;
    /** A later pass of the course wins over an earlier one only if it is nearer by more than this. */
    private static final double SAME_PLACE_M = 60;

    /**
     * The place on a course that is nearest to a point.
     *
     * @param stepM the length of the straight piece there, which tells how finely the course is drawn
     */
    public record Foot(double alongM, double offM, double stepM) {}

    private final double[] lats;
    private final double[] lons;
    private final double[] along;

    /** Takes at least two points. */
    Polyline(List<Coordinates> points) {
        lats = points.stream().mapToDouble(Coordinates::lat).toArray();
        lons = points.stream().mapToDouble(Coordinates::lon).toArray();
        along = new double[lats.length];
        for (int i = 1; i < along.length; i++) {
            along[i] = along[i - 1] + metres(points.get(i - 1), points.get(i));
        }
    }

    static double metres(Coordinates a, Coordinates b) {
        double east = east(a, b);
        double north = (b.lat() - a.lat()) * METRES_A_DEGREE;
        return Math.sqrt(east * east + north * north);
    }

    /** The direction from one point to another, clockwise from north, in radians. */
    public static double bearing(Coordinates from, Coordinates to) {
        return StrictMath.atan2(east(from, to), (to.lat() - from.lat()) * METRES_A_DEGREE);
    }

    /** The point at a share of the way from one to another, rounded to six decimals, which is a tenth of a metre. */
    public static Coordinates between(Coordinates a, Coordinates b, double share) {
        return new Coordinates(
                Math.round((a.lat() + share * (b.lat() - a.lat())) * 1e6) / 1e6,
                Math.round((a.lon() + share * (b.lon() - a.lon())) * 1e6) / 1e6);
    }

    public double lengthM() {
        return along[along.length - 1];
    }

    public Coordinates at(double alongM) {
        int i = pieceAt(alongM);
        double step = along[i + 1] - along[i];
        return between(point(i), point(i + 1), step == 0 ? 0 : (alongM - along[i]) / step);
    }

    public Polyline part(double fromM, double toM) {
        List<Coordinates> points = new ArrayList<>(List.of(at(fromM)));
        for (int i = pieceAt(fromM) + 1; i < along.length && along[i] < toM; i++) {
            points.add(point(i));
        }
        points.add(at(toM));
        return new Polyline(points);
    }

    public Polyline reversed() {
        return new Polyline(IntStream.range(0, lats.length)
                .mapToObj(i -> point(lats.length - 1 - i))
                .toList());
    }

    /** Its ends, and the fewest points between that keep it within a tolerance, by Douglas and Peucker's method. */
    public List<Coordinates> simplified(double toleranceM) {
        List<Coordinates> kept = new ArrayList<>(List.of(point(0)));
        Deque<Integer> ends = new ArrayDeque<>(List.of(lats.length - 1));
        int from = 0;
        while (!ends.isEmpty()) {
            int to = ends.getFirst();
            Polyline chord = new Polyline(List.of(point(from), point(to)));
            int farthest = to;
            double worstM = toleranceM;
            for (int i = from + 1; i < to; i++) {
                double offM = chord.foot(point(i), 0).offM();
                if (offM > worstM) {
                    worstM = offM;
                    farthest = i;
                }
            }
            if (farthest == to) {
                from = ends.removeFirst();
                kept.add(point(to));
            } else {
                ends.addFirst(farthest);
            }
        }
        return kept;
    }

    /**
     * Finds the nearest place to a point. It looks only from {@code fromM} on, and takes the first pass of a course
     * that comes by twice.
     */
    public Foot foot(Coordinates point, double fromM) {
        double eastScale = METRES_A_DEGREE * StrictMath.cos(Math.toRadians(point.lat()));
        Foot best = new Foot(fromM, Double.POSITIVE_INFINITY, 0);
        boolean passed = false;
        for (int i = pieceAt(fromM); i < along.length - 1; i++) {
            double x = (lons[i] - point.lon()) * eastScale;
            double y = (lats[i] - point.lat()) * METRES_A_DEGREE;
            double dx = (lons[i + 1] - lons[i]) * eastScale;
            double dy = (lats[i + 1] - lats[i]) * METRES_A_DEGREE;
            double step = along[i + 1] - along[i];
            double least = step == 0 ? 0 : Math.max(0, (fromM - along[i]) / step);
            double share = step == 0 ? 0 : Math.max(least, Math.min(1, -(x * dx + y * dy) / (dx * dx + dy * dy)));
            double off = Math.sqrt((x + share * dx) * (x + share * dx) + (y + share * dy) * (y + share * dy));
            if (off < best.offM() - (passed ? SAME_PLACE_M : 0)) {
                best = new Foot(along[i] + share * step, off, step);
                passed = false;
            } else if (off > best.offM() + SAME_PLACE_M) {
                passed = true;
            }
        }
        return best;
    }

    private static double east(Coordinates a, Coordinates b) {
        double degrees = b.lon() - a.lon();
        return (degrees - 360 * Math.rint(degrees / 360))
                * METRES_A_DEGREE
                * StrictMath.cos(Math.toRadians((a.lat() + b.lat()) / 2));
    }

    private Coordinates point(int index) {
        return new Coordinates(lats[index], lons[index]);
    }

    private int pieceAt(double alongM) {
        int found = Arrays.binarySearch(along, alongM);
        return Math.max(0, Math.min(along.length - 2, found >= 0 ? found : -found - 2));
    }
}
