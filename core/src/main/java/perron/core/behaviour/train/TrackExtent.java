package perron.core.behaviour.train;

import org.jspecify.annotations.Nullable;
import perron.core.railway.itinerary.ItineraryMark;
import perron.core.railway.itinerary.Piece;
import perron.core.railway.motion.Motion;
import perron.core.railway.movement.Kinematics;
import perron.core.railway.net.Track;
import perron.core.railway.time.Time;

/**
 * A piece of track, a block or a section, with the reading of the train's odometer at its end. The times are those
 * that lie before the train's present motion, which tells the later ones.
 *
 * @param overlap whether it is a section that is only kept clear
 * @param entered when the head entered it
 * @param cleared when the tail had left it
 * @param freed when the tail had left its overlap too
 */
public record TrackExtent(
        Piece piece,
        long endMm,
        boolean overlap,
        @Nullable Time entered,
        @Nullable Time cleared,
        @Nullable Time freed) {
    TrackExtent(Piece piece, long endMm) {
        this(piece, endMm, false, null, null, null);
    }

    static TrackExtent of(Piece.Lock lock, ItineraryMark mark, long pieceStartMm) {
        return new TrackExtent(
                new Piece(mark, lock.section(), lock.toM() - lock.fromM()),
                pieceStartMm + lock.toM() * 1000L,
                lock.overlap(),
                null,
                null,
                null);
    }

    public long startMm() {
        return endMm - piece.lengthM() * 1000L;
    }

    ItineraryMark mark() {
        return piece.mark();
    }

    Track track() {
        return piece.track();
    }

    /** When the head enters it; null if that is not within this motion. */
    @Nullable
    Time entered(Motion motion) {
        return entered != null ? entered : Kinematics.crosses(motion, startMm());
    }

    /** When the tail has left it; null if that is not within this motion. */
    @Nullable
    Time cleared(Motion motion, long trainMm) {
        return cleared != null ? cleared : Kinematics.reaches(motion, endMm + trainMm);
    }

    /**
     * This extent with the times that a motion has brought by now.
     *
     * @param freeMm the odometer at which the tail has left the overlap
     */
    TrackExtent after(Motion motion, Time now, long trainMm, long freeMm) {
        Time entry = entered(motion);
        if (freed != null || entry == null || (entered == null && !entry.isBefore(now))) {
            return this;
        }
        return new TrackExtent(
                piece,
                endMm,
                overlap,
                entry,
                ifPast(cleared(motion, trainMm), now),
                ifPast(Kinematics.reaches(motion, freeMm), now));
    }

    TrackExtent endingAt(long otherMm) {
        return new TrackExtent(piece, otherMm, overlap, entered, cleared, freed);
    }

    TrackExtent enteredAt(Time time) {
        return new TrackExtent(piece, endMm, overlap, time, cleared, freed);
    }

    /** This extent once a shunt that ends then has taken the train off it. */
    TrackExtent clearedBy(Time time) {
        return new TrackExtent(
                piece, endMm, overlap, entered, cleared != null ? cleared : time, freed != null ? freed : time);
    }

    private static @Nullable Time ifPast(@Nullable Time time, Time now) {
        return Driver.isDue(time, now) ? time : null;
    }
}
