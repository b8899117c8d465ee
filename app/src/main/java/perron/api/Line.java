package perron.api;

import java.util.List;
import perron.core.railway.net.Track;

/** One track between two stations or junctions, as a {@link Policy} sees it. */
public final class Line {
    private final perron.core.railway.net.Line line;

    Line(perron.core.railway.net.Line line) {
        this.line = line;
    }

    public String id() {
        return line.id().value();
    }

    /** The id of the station or junction at one end. */
    public String from() {
        return line.from().value();
    }

    /** The id of the station or junction at the other end. */
    public String to() {
        return line.to().value();
    }

    public int lengthM() {
        return line.lengthM();
    }

    /** Its limit wherever its {@code speeds} give no other. */
    public double speedKmh() {
        return line.speedKmh();
    }

    /** How many stretches the policy {@code fixed-block} cuts it into. */
    public int blocks() {
        return line.blocks();
    }

    /** Where its blocks meet, in metres from {@link #from}. Blocks need not be of equal length. */
    public List<Integer> signalsM() {
        return line.stretches(line.blocks(), line.from()).stream()
                .skip(1)
                .map(Track.Stretch::fromM)
                .toList();
    }

    @Override
    public String toString() {
        return id();
    }
}
