package perron.core.railway.movement;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * How one train's speed changes at full power on one gradient, in metres and seconds. It is tabulated in narrow bands of
 * speed, each with one acceleration. A motion has knots on this curve at a few of the bands' edges only, and those do not
 * depend on the run. So its time is continuous in the cruising speed, which lets a timed run find its second.
 */
final class PowerCurve {
    /** A train that cannot keep this speed has stalled, and is helped on at it, so that every run ends. */
    static final double CRAWL = 1 / 3.6;

    /** The least acceleration up to a crawl. */
    private static final double HELPED_ACCELERATION = 0.01;

    private static final int BANDS = 240;

    /** Keeps the length of a band finite where the forces all but balance. */
    private static final double MIN_ACCELERATION = 1e-5;

    /** By how much constant acceleration from one knot to the next may differ from the curve. */
    private static final double MAX_ERROR_S = 0.02;

    /** The bands' edges, ascending. Each speed at which the forces balance is one. */
    private final double[] edges;

    private final double[] accelerations;

    /** The distance at each edge. Only differences mean anything, between speeds that one run passes through. */
    private final double[] metres;

    /** For each band, the edge at which a train that runs through it has its next knot. */
    private final int[] knots;

    PowerCurve(double topSpeed, DoubleUnaryOperator acceleration) {
        edges = edges(Math.max(topSpeed, 2 * CRAWL), acceleration);
        accelerations = new double[edges.length - 1];
        metres = new double[edges.length];
        for (int i = 0; i < accelerations.length; i++) {
            double mean = acceleration.applyAsDouble((edges[i] + edges[i + 1]) / 2);
            accelerations[i] = i == 0
                    ? Math.max(mean, HELPED_ACCELERATION)
                    : mean > 0 ? Math.max(mean, MIN_ACCELERATION) : Math.min(mean, -MIN_ACCELERATION);
            metres[i + 1] = metres[i] + (edges[i + 1] * edges[i + 1] - edges[i] * edges[i]) / (2 * accelerations[i]);
        }
        knots = new int[accelerations.length];
        int first = 0;
        while (first < knots.length) {
            int end = endOfPiece(first);
            Arrays.fill(knots, first, end, accelerations[first] > 0 ? end : first);
            first = end;
        }
    }

    /** The speed at the next knot: higher, lower where the train cannot keep its speed, or the same if it stays so. */
    double next(double speed, double limit) {
        int band = band(speed);
        if (accelerations[band] > 0) {
            return Math.max(speed, Math.min(limit, edges[knots[band]]));
        }
        // The first band always rises, so there is one below this.
        int falling = speed > edges[band] ? band : band - 1;
        return accelerations[falling] < 0 ? edges[knots[falling]] : speed;
    }

    double distance(double from, double to) {
        return Math.max(0, metresAt(to) - metresAt(from));
    }

    /**
     * The speed on the way from one to another at which a weighted sum reaches a goal: that of the gain in the speed's
     * square, and of the distance run. The sum must not fall on the way.
     */
    double speedWhere(double from, double to, double perSquare, double perMetre, double goal) {
        double startM = metresAt(from);
        int step = to > from ? 1 : -1;
        double before = from;
        double sumBefore = 0;
        for (int edge = band(from) + (to > from ? 1 : 0); ; edge += step) {
            boolean last = step * (to - edges[edge]) <= 0;
            double speed = last ? to : edges[edge];
            double sum = perSquare * (speed * speed - from * from)
                    + perMetre * ((last ? metresAt(to) : metres[edge]) - startM);
            if (last || sum > goal) {
                double share = sum > goal ? (goal - sumBefore) / (sum - sumBefore) : 1;
                return Math.sqrt(before * before + share * (speed * speed - before * before));
            }
            before = speed;
            sumBefore = sum;
        }
    }

    private double metresAt(double speed) {
        int band = band(speed);
        return metres[band] + (speed * speed - edges[band] * edges[band]) / (2 * accelerations[band]);
    }

    private int band(double speed) {
        int found = Arrays.binarySearch(edges, speed);
        return Math.min(accelerations.length - 1, found >= 0 ? found : -found - 2);
    }

    /** The edge up to which the bands from {@code first} on can be run as one piece. */
    private int endOfPiece(int first) {
        double seconds = 0;
        for (int band = first; band < accelerations.length; band++) {
            seconds += (edges[band + 1] - edges[band]) / accelerations[band];
            double asOne = 2 * (metres[band + 1] - metres[first]) / (edges[first] + edges[band + 1]);
            if (band > first
                    && (accelerations[band] * accelerations[first] < 0 || Math.abs(asOne - seconds) > MAX_ERROR_S)) {
                return band;
            }
        }
        return accelerations.length;
    }

    private static double[] edges(double topSpeed, DoubleUnaryOperator acceleration) {
        double[] edges = new double[2 * BANDS + 2];
        edges[1] = CRAWL;
        int count = 2;
        double before = acceleration.applyAsDouble(CRAWL);
        for (int i = 1; i <= BANDS; i++) {
            double low = edges[count - 1];
            double high = i == BANDS ? topSpeed : CRAWL + (topSpeed - CRAWL) * i / BANDS;
            double after = acceleration.applyAsDouble(high);
            double balance = low + (high - low) * before / (before - after);
            if (before * after < 0 && low < balance && balance < high) {
                edges[count++] = balance;
            }
            edges[count++] = high;
            before = after;
        }
        return Arrays.copyOf(edges, count);
    }
}
