package perron.core.behaviour.train;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import perron.core.engine.collection.SmallLists;
import perron.core.engine.history.Hindrance;
import perron.core.railway.itinerary.Itinerary;
import perron.core.railway.itinerary.Move;
import perron.core.railway.itinerary.Piece;
import perron.core.railway.motion.Motion;
import perron.core.railway.net.Track;
import perron.core.railway.time.Time;

/**
 * The track that a train holds, is on and has asked for.
 *
 * @param held from its tail to the end of its authority
 * @param blocks the blocks, ways and berths that it is on, and then those that it may yet enter
 * @param entered how many of them its history has placed, by an entry or by their grant
 * @param requested whether it waits for the dispatcher's clearance
 * @param asked what it waits for the lines, junctions and stations to grant
 * @param granted how much of that it has
 * @param heldBy why it has to wait, if it has to
 * @param overrunMm the odometer up to which it runs past the end of its authority, if it does
 * @param sections the sections that it holds, in the order in which it gives them back
 * @param shunting whether it has yet to give back the track that it is shunted from
 */
public record Authority(
        List<TrackExtent> held,
        List<TrackExtent> blocks,
        int entered,
        boolean requested,
        List<Track> asked,
        int granted,
        @Nullable Hindrance heldBy,
        @Nullable Long overrunMm,
        List<TrackExtent> sections,
        boolean shunting) {

    static final Authority NONE =
            new Authority(List.of(), List.of(), 0, false, List.of(), 0, null, null, List.of(), false);

    TrackExtent end() {
        return held.get(held.size() - 1);
    }

    /** The piece with which it ends; null if the train is not on the net. */
    @Nullable
    Piece lastPiece() {
        return held.isEmpty() ? null : end().piece();
    }

    boolean awaitsAnswer() {
        return requested || !asked.isEmpty();
    }

    /** Whether it holds anything besides the track with which it ends. */
    boolean holdsTrackBehind() {
        return held.size() > 1 || !sections.isEmpty();
    }

    /** The odometer at which the tail has left a held piece and its overlap, which ends at the next platform's end. */
    long freeMm(int index, long trainMm) {
        TrackExtent extent = held.get(index);
        long clearMm = extent.endMm() + trainMm;
        long freeMm = clearMm + extent.piece().overlapM() * 1000L;
        for (int i = index + 1; freeMm > clearMm && i < held.size(); i++) {
            if (held.get(i).track() instanceof Track.Berth) {
                return Math.min(freeMm, Math.max(clearMm, held.get(i).endMm()));
            }
        }
        return freeMm;
    }

    Authority requesting() {
        return waiting(true, List.of(), 0, heldBy);
    }

    Authority asking(List<Track> tracks, int alreadyGranted) {
        return waiting(false, tracks, alreadyGranted, heldBy);
    }

    Authority heldBy(Hindrance hindrance) {
        return waiting(requested, asked, granted, hindrance);
    }

    /** Clears any request and hindrance. */
    Authority answered() {
        return waiting(false, List.of(), 0, null);
    }

    private Authority waiting(boolean forLeave, List<Track> tracks, int alreadyGranted, @Nullable Hindrance by) {
        return new Authority(
                held, blocks, entered, forLeave, tracks, alreadyGranted, by, overrunMm, sections, shunting);
    }

    private Authority holding(List<TrackExtent> pieces, List<TrackExtent> on, int placed, List<TrackExtent> locked) {
        return new Authority(
                pieces,
                on,
                placed,
                requested,
                asked,
                granted,
                heldBy,
                overrunMm,
                locked,
                shunting && (pieces.size() > 1 || !locked.isEmpty()));
    }

    Authority entering(Time now) {
        List<TrackExtent> on = new ArrayList<>(blocks);
        on.set(entered, on.get(entered).enteredAt(now));
        return holding(held, List.copyOf(on), entered + 1, sections);
    }

    /** Counts all its blocks as placed, as the grant of the last of them has told where they begin. */
    Authority allPlaced() {
        return holding(held, blocks, blocks.size(), sections);
    }

    /** Drops a block, way, section or berth that the train has left, or a stretch or an overlap that it has given back. */
    Authority without(Track track, boolean left) {
        if (track instanceof Track.Section) {
            return holding(held, blocks, entered, withoutFirst(sections, track));
        }
        return holding(
                withoutFirst(held, track),
                left ? withoutFirst(blocks, track) : blocks,
                left ? entered - 1 : entered,
                sections);
    }

    /** Keeps the times that a motion has brought by now, before another takes its place. */
    Authority after(Motion motion, Time now, long trainMm) {
        List<TrackExtent> pieces = new ArrayList<>(held.size());
        for (int i = 0; i < held.size(); i++) {
            pieces.add(held.get(i).after(motion, now, trainMm, freeMm(i, trainMm)));
        }
        UnaryOperator<TrackExtent> timed = extent -> extent.after(motion, now, trainMm, extent.endMm() + trainMm);
        return holding(List.copyOf(pieces), each(blocks, timed), entered, each(sections, timed));
    }

    /** Places the train on a berth with its head at the odometer, and clear of whatever it stood on before. */
    Authority placed(Piece berth, long odometerMm, int lengthM, Time now) {
        long tailMm = odometerMm - lengthM * 1000L;
        TrackExtent on = new TrackExtent(berth, odometerMm);
        List<TrackExtent> locked = new ArrayList<>(sections);
        berth.locks()
                .forEach(lock ->
                        locked.add(TrackExtent.of(lock, berth.mark(), tailMm).enteredAt(now)));
        return new Authority(
                SmallLists.plus(each(held, old -> old.endingAt(tailMm)), on),
                SmallLists.plus(each(blocks, old -> old.endingAt(tailMm)), on),
                entered,
                false,
                List.of(),
                0,
                null,
                null,
                List.copyOf(locked),
                false);
    }

    /** Keeps all but the berth that the train was just placed on until its shunt ends. */
    Authority shuntingUntil(Time until) {
        UnaryOperator<TrackExtent> kept =
                extent -> extent.piece().equals(end().piece()) ? extent : extent.clearedBy(until);
        return new Authority(
                each(held, kept),
                each(blocks, kept),
                entered,
                requested,
                asked,
                granted,
                heldBy,
                overrunMm,
                each(sections, kept),
                true);
    }

    /** The overrun blocks to set the train back from, if this grant completes a move into another platform. */
    List<TrackExtent> strayed(List<Track> grant) {
        List<TrackExtent> beyond = blocks.subList(within().size(), Math.max(entered, within().size()));
        Track first = asked.isEmpty() ? grant.get(0) : asked.get(0);
        return granted + grant.size() >= asked.size()
                        && first instanceof Track.Berth
                        && !beyond.isEmpty()
                        && !beyond.get(0).track().equals(first)
                ? beyond
                : List.of();
    }

    /** The blocks within the authority, without any that the train has overrun onto. */
    private List<TrackExtent> within() {
        return blocks.stream().filter(block -> block.startMm() < end().endMm()).toList();
    }

    Authority extended(Move move, Itinerary itinerary) {
        List<TrackExtent> longer = held;
        List<TrackExtent> locked = sections;
        long endMm = end().endMm();
        List<Piece> pieces = move.pieces();
        for (int i = 0; i < pieces.size(); i++) {
            Piece piece = pieces.get(i);
            for (int k = 0; k < piece.locks().size(); k++) {
                locked = SmallLists.plus(locked, TrackExtent.of(piece.locks().get(k), piece.mark(), endMm));
            }
            endMm += piece.lengthM() * 1000L;
            longer = SmallLists.plus(longer, new TrackExtent(piece, endMm));
        }
        return new Authority(
                longer, blocksWith(move, itinerary), entered, false, List.of(), 0, null, null, locked, false);
    }

    Authority overrunning(Move move, Itinerary itinerary, long toMm) {
        return new Authority(
                held, blocksWith(move, itinerary), entered, requested, asked, granted, heldBy, toMm, sections, false);
    }

    private List<TrackExtent> blocksWith(Move move, Itinerary itinerary) {
        List<TrackExtent> all = overrunMm == null ? blocks : within();
        long startMm = end().endMm();
        List<Piece> pieces = move.pieces();
        for (int i = 0; i < pieces.size(); i++) {
            Piece piece = pieces.get(i);
            if (piece.track() instanceof Track.Stretch stretch) {
                List<Track.Stretch> begun = itinerary.step(piece.mark()).blocks();
                for (int k = 0; k < begun.size(); k++) {
                    Track.Stretch block = begun.get(k);
                    all = SmallLists.plus(
                            all,
                            new TrackExtent(
                                    new Piece(piece.mark(), block, block.lengthM()),
                                    startMm + Math.abs(block.toM() - stretch.fromM()) * 1000L));
                }
            } else {
                all = SmallLists.plus(all, new TrackExtent(piece, startMm + piece.lengthM() * 1000L));
            }
            startMm += piece.lengthM() * 1000L;
        }
        return all;
    }

    private static List<TrackExtent> withoutFirst(List<TrackExtent> extents, Track track) {
        for (int i = 0; i < extents.size(); i++) {
            if (extents.get(i).track().equals(track)) {
                return SmallLists.without(extents, i);
            }
        }
        return extents;
    }

    private static List<TrackExtent> each(List<TrackExtent> extents, UnaryOperator<TrackExtent> change) {
        if (extents.isEmpty()) {
            return extents;
        }
        List<TrackExtent> changed = new ArrayList<>(extents);
        changed.replaceAll(change);
        return List.copyOf(changed);
    }
}
