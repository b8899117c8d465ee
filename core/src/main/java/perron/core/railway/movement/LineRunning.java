package perron.core.railway.movement;

import java.util.List;
import java.util.Optional;
import perron.core.railway.id.NodeId;
import perron.core.railway.motion.Motion;
import perron.core.railway.net.Alignment;
import perron.core.railway.net.Line;
import perron.core.railway.net.Track;
import perron.core.railway.timetable.Stock;

/**
 * How a train fares on one line in one direction, for those that estimate or check and plan no motion.
 *
 * @param entrance the end at which the train enters
 */
public record LineRunning(Stock stock, Line line, NodeId entrance) {
    private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

    /**
     * A train that starts at {@code fromM} comes to a stand at {@code atM}. Both count as the line's own metres do.
     *
     * @param permille positive, whichever way the train runs
     */
    public record Stall(int fromM, int atM, double permille) {}

    /** The highest speed that a line allows anywhere. */
    public static double topKmh(Line line) {
        double kmh = line.speedKmh();
        for (Alignment.Speed change : line.alignment().speeds()) {
            kmh = change.fromM() == 0 ? change.kmh() : Math.max(kmh, change.kmh());
        }
        return kmh;
    }

    /**
     * The mean speed of a train that enters at the limit and does not stop.
     *
     * @param maxKmh a further limit on all of the line; infinite if there is none
     */
    public double meanKmh(double maxKmh) {
        double entryKmh = Math.min(
                Math.min(maxKmh, stock.speedKmh()),
                TrackProfile.kmhAt(line, forward(), forward() ? 0 : line.lengthM() - 1));
        Dynamics dynamics = Dynamics.of(stock);
        Alignment alignment = line.alignment();
        if (alignment.speeds().isEmpty() && (alignment.gradients().isEmpty() || !dynamics.feelsGradients())) {
            return entryKmh;
        }
        TrackProfile profile = profile(line.stretches(1, entrance).get(0), maxKmh);
        Motion.Knot entry = new Motion.Knot(0, 0, (int) (entryKmh / 0.0036));
        // The stop lies so far beyond the line that the train does not brake for it.
        return 3.6
                * line.lengthM()
                / dynamics.run(entry, Long.MAX_VALUE / 2, profile).leastS(line.lengthM() * 1000L);
    }

    /** The steepest climb, if the train could not start on it. */
    public Optional<Double> tooSteepToStartOn() {
        List<Alignment.Gradient> gradients = line.alignment().gradients();
        double steepest = 0;
        for (int i = 0; i < gradients.size(); i++) {
            steepest = Math.max(
                    steepest,
                    forward() ? gradients.get(i).permille() : -gradients.get(i).permille());
        }
        return steepest == 0 || Dynamics.of(stock).startsOn(steepest) ? Optional.empty() : Optional.of(steepest);
    }

    /** Where the train first stalls, if it has to start from rest at the line's entrance and at each of its signals. */
    public Optional<Stall> stall() {
        if (tooSteepToStartOn().isEmpty()) {
            return Optional.empty();
        }
        Dynamics dynamics = Dynamics.of(stock);
        for (Track.Stretch block : line.stretches(line.blocks(), entrance)) {
            Motion.Slope stall = dynamics.run(
                            new Motion.Knot(0, 0, 0), block.lengthM() * 1000L, profile(block, NO_LIMIT))
                    .stall();
            if (stall != null) {
                int runM = (int) (stall.mm() / 1000);
                return Optional.of(
                        new Stall(block.fromM(), block.fromM() + (forward() ? runM : -runM), stall.permille()));
            }
        }
        return Optional.empty();
    }

    private TrackProfile profile(Track.Stretch stretch, double maxKmh) {
        return new TrackProfile().addLine(0, line, stretch.fromM(), stretch.toM(), stock.lengthM(), maxKmh);
    }

    private boolean forward() {
        return line.from().equals(entrance);
    }
}
