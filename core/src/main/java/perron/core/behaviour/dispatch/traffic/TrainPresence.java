package perron.core.behaviour.dispatch.traffic;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import perron.core.railway.itinerary.ItineraryMark;
import perron.core.railway.itinerary.Move;
import perron.core.railway.itinerary.Piece;

/**
 * One train on the net, as the dispatcher knows it.
 *
 * @param held from its tail to the end of its authority
 * @param booked the rest of its way into a haven
 * @param rest where it stands after that; nowhere if it has left the net by then
 * @param haven the haven that it then is in
 */
public record TrainPresence(List<Piece> held, List<Claim> booked, List<Piece> rest, int haven) {
    /** @param turn its place in the order in which all booked moves can be made, the lowest first */
    public record Claim(long turn, Piece piece) {}

    public TrainPresence {
        booked = Claims.of(booked);
    }

    static final TrainPresence ABSENT = new TrainPresence(List.of(), List.of(), List.of(), Havens.NONE);

    /** Whether the train has nothing booked, is wholly in a queue, and stays in that queue with this move. */
    public boolean movesUp(Havens havens, Move move) {
        return booked.isEmpty()
                && haven != Havens.NONE
                && havens.movesUp(
                        DispatchContext.head(held).track(), move.first().track());
    }

    /** The last piece that it holds; null if it is not on the net. */
    public @Nullable Piece head() {
        return held.isEmpty() ? null : DispatchContext.head(held);
    }

    /** Whether a report tells of anything new. */
    public boolean isBehind(ItineraryMark tail, ItineraryMark head, int sections) {
        return held.get(0).mark().isBefore(tail)
                || DispatchContext.head(held).mark().isBefore(head)
                || sectionsUpTo(held, head) > sections;
    }

    /** The pieces with only so many of their sections left up to a step, the hindmost being given back first. */
    static List<Piece> withLastSections(List<Piece> held, ItineraryMark head, int sections) {
        int gone = sectionsUpTo(held, head) - sections;
        if (gone <= 0) {
            return held;
        }
        List<Piece> left = new ArrayList<>(held);
        for (int i = 0; gone > 0; i++) {
            List<Piece.Lock> locks = held.get(i).locks();
            left.set(i, held.get(i).withLocks(locks.subList(Math.min(gone, locks.size()), locks.size())));
            gone -= locks.size();
        }
        return List.copyOf(left);
    }

    private static int sectionsUpTo(List<Piece> held, ItineraryMark head) {
        int count = 0;
        for (int i = 0; i < held.size() && !head.isBefore(held.get(i).mark()); i++) {
            count += held.get(i).locks().size();
        }
        return count;
    }

    /** The piece that it holds for the same step and track; null if there is none. */
    @Nullable
    Piece same(Piece piece) {
        // Short blocks make the list long, and within one journey a piece's index follows from its step.
        int likely = held.size() > 4 ? piece.mark().step() - held.get(0).mark().step() : -1;
        if (likely >= 0 && likely < held.size() && held.get(likely).isSameAs(piece)) {
            return held.get(likely);
        }
        for (int i = 0; i < held.size(); i++) {
            if (held.get(i).isSameAs(piece)) {
                return held.get(i);
            }
        }
        return null;
    }

    Claims claims() {
        return Claims.of(booked);
    }
}
