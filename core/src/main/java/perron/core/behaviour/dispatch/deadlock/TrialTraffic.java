package perron.core.behaviour.dispatch.deadlock;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import perron.core.behaviour.dispatch.traffic.DispatchContext;
import perron.core.behaviour.dispatch.traffic.Havens;
import perron.core.behaviour.dispatch.traffic.Traffic;
import perron.core.behaviour.interlocking.TrackHold;
import perron.core.railway.id.PlaceId;
import perron.core.railway.id.TrainId;
import perron.core.railway.itinerary.Move;
import perron.core.railway.itinerary.Piece;
import perron.core.railway.net.Track;

/**
 * The traffic as it would be after the moves tried so far. A few trains, the group, have given up their bookings and
 * may have moved on. All others stand at the end of their authority, and will later go the way that they have booked.
 */
final class TrialTraffic {
    private final DispatchContext context;
    private final Traffic traffic;
    private final NavigableMap<TrainId, List<Piece>> group;
    private final Map<PlaceId, List<TrackHold>> holds = new HashMap<>();

    TrialTraffic(DispatchContext context, Traffic traffic) {
        this(context, traffic, new TreeMap<>());
    }

    private TrialTraffic(DispatchContext context, Traffic traffic, NavigableMap<TrainId, List<Piece>> group) {
        this.context = context;
        this.traffic = traffic;
        this.group = group;
    }

    NavigableMap<TrainId, List<Piece>> group() {
        return group;
    }

    /** Where a train stands; nowhere if it has left the net. */
    List<Piece> stand(TrainId train) {
        List<Piece> moved = group.get(train);
        if (moved != null) {
            return moved;
        }
        List<Piece> held = traffic.of(train).held();
        return context.disruption().isTrapped(train) ? held : context.settled(train, held);
    }

    /** The trial with a train moved. Any train that has booked the track it then stands on joins the group too. */
    TrialTraffic with(TrainId train, List<Piece> stand) {
        TrialTraffic next = new TrialTraffic(context, traffic, new TreeMap<>(group));
        next.join(train, stand);
        return next;
    }

    private void join(TrainId train, List<Piece> stand) {
        group.put(train, stand);
        // A train outside the havens has yet to move on, so where it stands now matters to no booking.
        if (context.havenHolding(stand) != Havens.NONE) {
            for (TrainId other : claimants(train, stand)) {
                if (!group.containsKey(other)) {
                    join(other, stand(other));
                }
            }
        }
    }

    /** The trains outside the group that have booked any of these pieces. */
    List<TrainId> claimants(TrainId train, List<Piece> pieces) {
        List<TrainId> others = traffic.claimantsOf(train, pieces, context);
        others.removeIf(group::containsKey);
        return others;
    }

    /** The trains that block a move from a stand, including the train itself if it would run into its own tail. */
    List<TrainId> inTheWay(TrainId train, List<Piece> stand, Move move) {
        for (Track track : move.tracks()) {
            List<TrackHold> here = new ArrayList<>(holdsIn(track.part()));
            here.removeIf(hold -> hold.train().equals(train));
            if (!here.isEmpty()
                    && context.disruption().restrictions().narrows(track.part())
                    && context.interlocking().isEntrance(track)) {
                return here.stream().map(TrackHold::train).distinct().sorted().toList();
            }
            addHolds(train, stand, track.part(), here);
            List<TrainId> holders = context.interlocking().inTheWay(new TrackHold(train, track), here);
            if (!holders.isEmpty()) {
                return holders;
            }
        }
        return List.of();
    }

    private List<TrackHold> holdsIn(PlaceId place) {
        List<TrackHold> here = holds.get(place);
        if (here == null) {
            List<TrackHold> found = new ArrayList<>(0);
            TrainId last = null;
            for (TrackHold hold : traffic.holdsIn(place)) {
                if (!hold.train().equals(last) && !group.containsKey(hold.train())) {
                    addHolds(hold.train(), stand(hold.train()), place, found);
                }
                last = hold.train();
            }
            group.forEach((train, stand) -> addHolds(train, stand, place, found));
            holds.put(place, found);
            here = found;
        }
        return here;
    }

    private static void addHolds(TrainId train, List<Piece> stand, PlaceId place, List<TrackHold> holds) {
        for (Piece piece : stand) {
            if (piece.track().part().equals(place)) {
                holds.add(new TrackHold(train, piece.track()));
            }
            for (Piece.Lock lock : piece.locks()) {
                if (lock.section().part().equals(place)) {
                    holds.add(new TrackHold(train, lock.section()));
                }
            }
        }
    }

    /** The trains of the group that are on the net and in no haven. */
    List<TrainId> outsideHavens() {
        List<TrainId> outside = new ArrayList<>();
        group.forEach((train, stand) -> {
            if (!stand.isEmpty() && context.havenHolding(stand) == Havens.NONE) {
                outside.add(train);
            }
        });
        return outside;
    }

    /**
     * The trains of which one must move on, because this haven is over-full or is one of several full havens that wait
     * only for each other; none otherwise. Every train must be at rest in a haven.
     */
    List<TrainId> knot(int haven) {
        if (load(haven) > context.capacity(haven)) {
            return leavers(haven);
        }
        List<TrainId> knot = new ArrayList<>();
        Set<Integer> seen = new HashSet<>(Set.of(haven));
        Deque<Integer> open = new ArrayDeque<>(seen);
        while (!open.isEmpty()) {
            int full = open.removeFirst();
            if (full == Havens.NONE || load(full) < context.capacity(full)) {
                return List.of();
            }
            for (TrainId train : leavers(full)) {
                knot.add(train);
                int next = context.nextHaven(train, rest(train));
                if (seen.add(next)) {
                    open.addLast(next);
                }
            }
        }
        return knot;
    }

    private int load(int haven) {
        int load = traffic.residentsOf(haven).size();
        for (Map.Entry<TrainId, List<Piece>> member : group.entrySet()) {
            load += (context.havenHolding(member.getValue()) == haven ? 1 : 0)
                    - (traffic.of(member.getKey()).haven() == haven ? 1 : 0);
        }
        return load;
    }

    /** The trains that could leave a haven first: the head of a queue, or any in a pool. */
    private List<TrainId> leavers(int haven) {
        List<TrainId> residents = Stream.concat(
                        traffic.residentsOf(haven).stream().filter(train -> !group.containsKey(train)),
                        group.keySet().stream().filter(train -> context.havenHolding(rest(train)) == haven))
                .sorted()
                .toList();
        return context.havens().isQueue(haven)
                ? List.of(Collections.max(
                        residents,
                        Comparator.comparingLong(train -> context.havens()
                                .place(DispatchContext.head(rest(train)).track()))))
                : residents;
    }

    private List<Piece> rest(TrainId train) {
        return group.getOrDefault(train, traffic.of(train).rest());
    }
}
