package perron.core.behaviour.dispatch.deadlock;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import perron.core.behaviour.dispatch.traffic.DeferredRequests;
import perron.core.behaviour.dispatch.traffic.DispatchContext;
import perron.core.behaviour.dispatch.traffic.Traffic;
import perron.core.behaviour.dispatch.traffic.TrainPresence;
import perron.core.engine.history.DispatchEvent;
import perron.core.engine.history.Hindrance;
import perron.core.railway.id.TrainId;
import perron.core.railway.itinerary.Move;
import perron.core.railway.itinerary.Piece;

/**
 * The rule that keeps the net free of deadlock: a move is allowed only if, after it, every train still has a booked
 * way into a haven and the havens form no knot. docs/signalling.md gives the argument.
 */
public final class DeadlockAvoidance {
    public sealed interface Verdict {}

    /** @param booking what has to be booked anew once the move is made; null if what is booked still holds */
    public record Safe(DispatchEvent.@Nullable Booked booking) implements Verdict {}

    /** @param involved the trains on which the verdict depends, the nearest first */
    public record Unsafe(List<TrainId> involved) implements Verdict {}

    private static final Safe AS_BOOKED = new Safe(null);

    /** Enough to find a run straight into the next haven, which is all that the proof of progress needs. */
    static final int MIN_BUDGET = 3;

    /** Rebooking happens once a fault and saves journeys, so it may search longer than a single request. */
    private static final int REBOOKING_BUDGET = 8 * SafeSequenceSearch.DEFAULT_BUDGET;

    private DeadlockAvoidance() {}

    /**
     * The search budget for a request. It is small for a train that was refused before, since an unsafe move stays so
     * until another train has used that track, and for trains outside the net, of which any number may try for a
     * platform.
     */
    public static int budget(DeferredRequests.@Nullable Waiter waiter, boolean onNet) {
        if (waiter != null && waiter.by().reason() == Hindrance.Reason.DEADLOCK) {
            return MIN_BUDGET;
        }
        return waiter == null || onNet ? SafeSequenceSearch.DEFAULT_BUDGET : SafeSequenceSearch.DEFAULT_BUDGET / 8;
    }

    /**
     * Books the trains anew after a fault has changed the net.
     *
     * @param train one whose booking no longer holds; null to look only for knots in {@code havensToCheck}
     */
    public static Verdict rebook(
            DispatchContext context, Traffic traffic, @Nullable TrainId train, List<Integer> havensToCheck) {
        TrialTraffic trial = new TrialTraffic(context, traffic);
        SafeSequenceSearch search = new SafeSequenceSearch(context, traffic, havensToCheck, REBOOKING_BUDGET);
        return search.find(train == null ? trial : trial.with(train, trial.stand(train)))
                .<Verdict>map(booking -> booking.trains().isEmpty() ? AS_BOOKED : new Safe(booking))
                .orElseGet(() -> new Unsafe(search.involved()));
    }

    /** Judges a move onto track that is free, trying at most {@code budget} positions of the traffic. */
    public static Verdict judge(DispatchContext context, Traffic traffic, TrainId train, Move move, int budget) {
        TrainPresence presence = traffic.of(train);
        List<TrainId> earlier = new ArrayList<>();
        if (presence.booked().isEmpty()) {
            if (presence.movesUp(context.havens(), move)) {
                return AS_BOOKED;
            }
        } else {
            for (int i = 0;
                    i < presence.booked().size()
                            && !move.last()
                                    .mark()
                                    .isBefore(presence.booked().get(i).piece().mark());
                    i++) {
                TrainPresence.Claim claim = presence.booked().get(i);
                earlier.addAll(traffic.bookedBefore(train, claim.piece().track(), claim.turn(), context));
            }
            // Switches that a train only runs over are free again by the time that another's turn comes.
            if (DispatchContext.isOnSwitches(move.pieces())) {
                List<Piece> after = context.settledAfter(train, presence.held(), move);
                earlier.addAll(
                        DispatchContext.isOnSwitches(after)
                                ? traffic.bookedOverSwitches(
                                        train, after, presence.booked().get(0).turn())
                                : List.of());
            }
            if (earlier.isEmpty() && presence.booked().get(0).piece().isSameAs(move.first())) {
                return AS_BOOKED;
            }
        }
        List<Piece> stand = presence.held().isEmpty() ? List.of() : context.settled(train, presence.held());
        SafeSequenceSearch search = new SafeSequenceSearch(context, traffic, List.of(), budget);
        Optional<DispatchEvent.Booked> found =
                search.find(new TrialTraffic(context, traffic).with(train, context.settledAfter(train, stand, move)));
        if (found.isEmpty()) {
            return new Unsafe(Stream.concat(search.involved().stream(), earlier.stream())
                    .filter(other -> !other.equals(train))
                    .distinct()
                    .toList());
        }
        boolean idle = found.get().passages().isEmpty()
                && found.get().trains().stream()
                        .allMatch(member -> traffic.of(member).booked().isEmpty());
        return idle ? AS_BOOKED : new Safe(found.get());
    }
}
