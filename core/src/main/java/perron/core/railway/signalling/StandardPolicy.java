package perron.core.railway.signalling;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import perron.core.railway.net.Line;

/** The policies that a scenario can name. */
public enum StandardPolicy implements Policy {
    /** One train to a block. */
    FIXED_BLOCK,
    /** A train follows at its braking distance from the tail ahead, whose position is known to 50 metres. */
    MOVING_BLOCK,
    /** No exclusivity at all: the same movement, as on a road. */
    ROAD;

    private static final int POSITION_REPORT_M = 50;

    public static Optional<StandardPolicy> named(String label) {
        return Stream.of(values())
                .filter(policy -> policy.label().equals(label))
                .findFirst();
    }

    @Override
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    @Override
    public int stretches(Line line) {
        if (this != MOVING_BLOCK) {
            return line.blocks();
        }
        if (line.signals().isEmpty()) {
            return line.blocks() * positionReports(line.lengthM() / line.blocks());
        }
        // As many stretches as there are blocks would be taken for the blocks, which are of any length.
        return Math.max(line.blocks() + 1, positionReports(line.lengthM()));
    }

    private static int positionReports(int lengthM) {
        return (lengthM + POSITION_REPORT_M - 1) / POSITION_REPORT_M;
    }

    @Override
    public boolean exclusive() {
        return this != ROAD;
    }
}
