package perron.core.railway.movement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import perron.core.railway.algorithm.BinarySearch;
import perron.core.railway.id.PlaceId;
import perron.core.railway.motion.Motion.Slope;
import perron.core.railway.net.Alignment;
import perron.core.railway.net.Line;

/** The speed limits and gradients that a train's head meets, by its odometer. Limits may overlap; the lowest holds. */
public final class TrackProfile {
    private record Limit(long fromMm, long toMm, double speed) {}

    /** A part of the way with one limit and one gradient, in metres and metres a second. */
    record Section(long endMm, double lengthM, double speed, double permille) {
        long mmBeforeEnd(double metres) {
            return endMm - Math.round(metres * 1000);
        }
    }

    private final List<Limit> limits = new ArrayList<>();
    private final List<Slope> slopes = new ArrayList<>();

    /** Limits the speed while the odometer is between two readings. */
    public TrackProfile limit(long fromMm, long toMm, double speedKmh) {
        double speed = speedKmh / 3.6;
        int last = limits.size() - 1;
        if (last >= 0
                && limits.get(last).speed == speed
                && limits.get(last).fromMm <= fromMm
                && fromMm <= limits.get(last).toMm) {
            Limit before = limits.get(last);
            limits.set(last, new Limit(before.fromMm, Math.max(before.toMm, toMm), speed));
        } else {
            limits.add(new Limit(fromMm, toMm, speed));
        }
        return this;
    }

    /** Sets the gradient from a reading on, which is no lower than any given before. It is level before the first. */
    public TrackProfile gradient(long fromMm, double permille) {
        if (!slopes.isEmpty() && slopes.get(slopes.size() - 1).mm() == fromMm) {
            slopes.remove(slopes.size() - 1);
        }
        if (permille != permilleOf(slopes.size() - 1)) {
            // Adding zero turns the negative zero of a level line that is run backward into the plain one.
            slopes.add(new Slope(fromMm, permille + 0.0));
        }
        return this;
    }

    /**
     * Adds a line from one of its metres to another, in either direction. Each limit holds until the tail has left it.
     *
     * @param startMm the odometer at {@code fromM}
     * @param maxKmh a further limit on all of it; infinite if there is none
     */
    public TrackProfile addLine(long startMm, Line line, int fromM, int toM, int trainM, double maxKmh) {
        boolean forward = fromM < toM;
        double cap = Math.min(maxKmh, directionKmh(line, forward));
        List<Alignment.Speed> speeds = line.alignment().speeds();
        List<Alignment.Gradient> gradients = line.alignment().gradients();
        long mm = startMm;
        for (int at = fromM; at != toM; ) {
            int metre = forward ? at : at - 1;
            int speed = speedsUpTo(line, metre);
            int slope = BinarySearch.countWhile(
                    gradients.size(), i -> gradients.get(i).fromM() <= metre);
            int next = forward
                    ? Math.min(
                            toM,
                            Math.min(
                                    speed < speeds.size() ? speeds.get(speed).fromM() : toM,
                                    slope < gradients.size()
                                            ? gradients.get(slope).fromM()
                                            : toM))
                    : Math.max(
                            toM,
                            Math.max(
                                    speed > 0 ? speeds.get(speed - 1).fromM() : toM,
                                    slope > 0 ? gradients.get(slope - 1).fromM() : toM));
            long endMm = mm + Math.abs(next - at) * 1000L;
            limit(mm, endMm + trainM * 1000L, Math.min(cap, kmhAfter(line, speed)));
            gradient(
                    mm,
                    slope == 0
                            ? 0
                            : (forward ? 1 : -1) * gradients.get(slope - 1).permille());
            mm = endMm;
            at = next;
        }
        return gradient(mm, 0);
    }

    /** The limit on the last metre of a line, for a train that runs towards one of its ends. */
    public static double kmhOnReaching(Line line, PlaceId end) {
        boolean forward = line.to().equals(end);
        return kmhAt(line, forward, forward ? line.lengthM() - 1 : 0);
    }

    static double kmhAt(Line line, boolean forward, int metre) {
        return Math.min(directionKmh(line, forward), kmhAfter(line, speedsUpTo(line, metre)));
    }

    private static double directionKmh(Line line, boolean forward) {
        Double wrongLineKmh = line.wrongLineKmh();
        return forward || wrongLineKmh == null ? Double.POSITIVE_INFINITY : wrongLineKmh;
    }

    /** How many of a line's changes of speed lie at or before a metre. */
    private static int speedsUpTo(Line line, int metre) {
        List<Alignment.Speed> speeds = line.alignment().speeds();
        return speeds.isEmpty()
                ? 0
                : BinarySearch.countWhile(speeds.size(), i -> speeds.get(i).fromM() <= metre);
    }

    private static double kmhAfter(Line line, int changes) {
        return changes == 0
                ? line.speedKmh()
                : line.alignment().speeds().get(changes - 1).kmh();
    }

    /** The gradients that bear on the way from one reading to another. */
    List<Slope> slopes(long fromMm, long toMm) {
        if (slopes.isEmpty() || fromMm >= toMm) {
            return List.of();
        }
        int first = slopeAt(fromMm);
        return slopes.subList(permilleOf(first) == 0 ? first + 1 : first, slopeAt(toMm - 1) + 1);
    }

    /**
     * The way from one reading to another, with a section ending at each of the marks that lies on it.
     *
     * @param graded whether gradients count; if not, all is level
     */
    List<Section> sections(long fromMm, long toMm, double topSpeed, boolean graded, long... marks) {
        long[] ends = ends(fromMm, toMm, graded ? slopes : List.of(), marks);
        double[] speeds = new double[ends.length];
        Arrays.fill(speeds, topSpeed);
        for (Limit limit : limits) {
            int found = Arrays.binarySearch(ends, limit.fromMm);
            for (int i = found >= 0 ? found + 1 : -found - 1; i < ends.length && ends[i] <= limit.toMm; i++) {
                speeds[i] = Math.min(speeds[i], limit.speed);
            }
        }
        List<Section> sections = new ArrayList<>(ends.length);
        long start = fromMm;
        for (int i = 0; i < ends.length; i++) {
            double permille = graded ? permilleOf(slopeAt(start)) : 0;
            sections.add(new Section(ends[i], (ends[i] - start) / 1000.0, speeds[i], permille));
            start = ends[i];
        }
        return sections;
    }

    private long[] ends(long fromMm, long toMm, List<Slope> changes, long[] marks) {
        long[] cuts = Arrays.copyOf(marks, marks.length + 2 * limits.size() + changes.size() + 1);
        int count = marks.length;
        for (Limit limit : limits) {
            cuts[count++] = limit.fromMm;
            cuts[count++] = limit.toMm;
        }
        for (int i = 0; i < changes.size(); i++) {
            cuts[count++] = changes.get(i).mm();
        }
        cuts[count] = toMm;
        Arrays.sort(cuts);
        int kept = 0;
        long start = fromMm;
        for (long end : cuts) {
            if (end > start && end <= toMm) {
                cuts[kept++] = end;
                start = end;
            }
        }
        return Arrays.copyOf(cuts, kept);
    }

    /** The index of the slope that holds at a reading; -1 before the first. */
    private int slopeAt(long mm) {
        return BinarySearch.countWhile(slopes.size(), i -> slopes.get(i).mm() <= mm) - 1;
    }

    private double permilleOf(int slope) {
        return slope < 0 ? 0 : slopes.get(slope).permille();
    }
}
