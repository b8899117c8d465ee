package perron.core.behaviour.dispatch.deadlock;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import perron.core.behaviour.dispatch.traffic.DispatchContext;
import perron.core.behaviour.dispatch.traffic.Havens;
import perron.core.engine.history.DispatchEvent;
import perron.core.railway.id.TrainId;
import perron.core.railway.itinerary.ItineraryMark;
import perron.core.railway.itinerary.Move;
import perron.core.railway.itinerary.Piece;
import perron.core.railway.net.Track;

/**
 * How far one train could advance in a trial while all others stand still.
 *
 * @param arrival its run into the next haven or off the net; null if it is blocked before that
 * @param halts the places short of that where it could be left standing, the furthest first
 * @param blockers the trains that stop it
 */
record TrialAdvance(@Nullable Halt arrival, List<Halt> halts, List<TrainId> blockers) {
    record Halt(DispatchEvent.Passage passage, List<Piece> stand) {}

    boolean isBlockedAtOnce() {
        return arrival == null && halts.isEmpty();
    }

    /** @param leave whether a train in a queue must leave it, and not just move up */
    static TrialAdvance of(DispatchContext context, TrialTraffic trial, TrainId train, boolean leave) {
        if (context.disruption().isTrapped(train)) {
            return new TrialAdvance(null, List.of(), List.of());
        }
        return new Walk(context, trial, train).walk(leave);
    }

    private static final class Walk {
        private final DispatchContext context;
        private final TrialTraffic trial;
        private final TrainId train;
        private final List<Track> choices = new ArrayList<>();
        private final Deque<Halt> halts = new ArrayDeque<>();
        private final SortedSet<TrainId> blockers = new TreeSet<>();
        private List<Piece> stand;
        private int moves;

        Walk(DispatchContext context, TrialTraffic trial, TrainId train) {
            this.context = context;
            this.trial = trial;
            this.train = train;
            this.stand = trial.stand(train);
        }

        TrialAdvance walk(boolean leave) {
            ItineraryMark start = DispatchContext.head(stand).mark();
            boolean left = !leave;
            while (!stand.isEmpty()) {
                ItineraryMark step = requireNonNull(context.itinerary(train).after(DispatchContext.head(stand)));
                List<Move> free = free(step);
                boolean up = context.movesUp(
                        stand,
                        context.itinerary(train)
                                .moves(step, DispatchContext.head(stand))
                                .get(0));
                if (moves > 0
                        && left
                        && context.havenHolding(stand) != Havens.NONE
                        && !(up && !free.isEmpty() && isInTheWay(start))) {
                    break;
                }
                if (free.isEmpty()) {
                    if (moves > 0 && !(DispatchContext.head(stand).track() instanceof Track.Berth)) {
                        halts.addFirst(halt());
                    }
                    return new TrialAdvance(null, List.copyOf(halts), List.copyOf(blockers));
                }
                left |= !up;
                take(step, free);
            }
            Halt arrival = halt();
            halts.remove(arrival);
            return new TrialAdvance(arrival, List.copyOf(halts), List.of());
        }

        /** A train in a queue moves up until it has cleared its old place and stands on no other train's booking. */
        private boolean isInTheWay(ItineraryMark start) {
            return !start.isBefore(stand.get(0).mark())
                    || !trial.claimants(train, stand).isEmpty();
        }

        /** The free moves: first those into a haven, and then those that nobody has booked. */
        private List<Move> free(ItineraryMark step) {
            List<Move> free = new ArrayList<>();
            blockers.clear();
            for (Move move : context.moves(train, step, stand)) {
                List<TrainId> holders = trial.inTheWay(train, stand, move);
                blockers.addAll(holders);
                if (holders.isEmpty()) {
                    free.add(move);
                }
            }
            if (free.size() > 1) {
                free.sort(Comparator.<Move, Boolean>comparing(
                                move -> context.haven(move.first().track()) == Havens.NONE)
                        .thenComparing(
                                move -> !trial.claimants(train, move.pieces()).isEmpty()));
            }
            return free;
        }

        private void take(ItineraryMark step, List<Move> free) {
            List<Piece> before = stand;
            boolean choice = context.itinerary(train).step(step).options().size() > 1;
            moves++;
            for (int i = free.size() - 1; i >= 0; i--) {
                Track track = free.get(i).first().track();
                if (choice) {
                    choices.add(track);
                }
                stand = context.settledAfter(train, before, free.get(i));
                int haven = context.haven(track);
                boolean twin = i > 0
                        && haven != Havens.NONE
                        && haven == context.haven(free.get(i - 1).first().track());
                if (free.get(i).last().track() instanceof Track.Berth && !twin) {
                    halts.addFirst(halt());
                }
                if (choice && i > 0) {
                    choices.remove(choices.size() - 1);
                }
            }
        }

        private Halt halt() {
            return new Halt(new DispatchEvent.Passage(train, moves, List.copyOf(choices)), stand);
        }
    }
}
