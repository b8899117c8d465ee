package perron.core.railway.itinerary;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import perron.core.railway.net.Track;

/**
 * The track that a train takes for one step of its itinerary.
 *
 * @param lengthM how far its head runs on it
 * @param overlapM how far beyond its end the tail must be before it is given back
 * @param locks the sections that end on it, in the order in which they are given back
 */
public record Piece(ItineraryMark mark, Track track, int lengthM, int overlapM, List<Lock> locks) {

    /**
     * A section that the train holds until its tail is {@code toM} from the start of the piece.
     *
     * @param overlap whether it is only kept clear in case the train overshoots, and is not run over
     * @param speedKmh the turnout speed; null if there is none
     */
    public record Lock(
            Track.Section section,
            int fromM,
            int toM,
            boolean overlap,
            @Nullable Double speedKmh) {
        /** A section that is held as far as one point, at no speed of its own. */
        Lock(Track.Section section, int atM, boolean overlap) {
            this(section, atM, atM, overlap, null);
        }

        Lock movedBack(int metres) {
            return new Lock(section, fromM - metres, toM - metres, overlap, speedKmh);
        }
    }

    public Piece(ItineraryMark mark, Track track, int lengthM) {
        this(mark, track, lengthM, 0, List.of());
    }

    /** Its track, and then its sections. */
    public List<Track> tracks() {
        if (locks.isEmpty()) {
            return List.of(track);
        }
        List<Track> tracks = new ArrayList<>(List.of(track));
        locks.forEach(lock -> tracks.add(lock.section));
        return tracks;
    }

    /** Whether both take one track for one step, however many of their sections are left. */
    public boolean isSameAs(Piece other) {
        return mark.equals(other.mark) && track.equals(other.track);
    }

    public Piece withLocks(List<Lock> others) {
        return new Piece(mark, track, lengthM, overlapM, List.copyOf(others));
    }

    /** This piece without the sections that a tail has cleared once it is so far from the start. */
    public Piece clearedTo(long tailM) {
        return locks.isEmpty()
                ? this
                : withLocks(locks.stream().filter(lock -> lock.toM > tailM).toList());
    }
}
