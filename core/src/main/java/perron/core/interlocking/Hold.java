package perron.core.interlocking;

import perron.core.id.TrainId;
import perron.core.net.Track;

/** A train's hold on a track, or its wish for one. */
public record Hold(TrainId train, Track track) {
    @Override
    public boolean equals(Object other) {
        return other instanceof Hold hold && train.equals(hold.train) && track.equals(hold.track);
    }

    @Override
    public int hashCode() {
        return 31 * train.hashCode() + track.hashCode();
    }
}
