package perron.core.dispatch;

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
import perron.core.id.PlaceId;
import perron.core.id.TrainId;
import perron.core.interlocking.Hold;
import perron.core.itinerary.Move;
import perron.core.itinerary.Piece;
import perron.core.net.Track;

/**
 * The net in thought: a few trains, the group, have given up their bookings and may have been moved on. All others
 * stand at the end of their authority, and will later go the way that they have booked.
 */
final class Outlook {
    private final Chart chart;
    private final Traffic traffic;
    private final NavigableMap<TrainId, List<Piece>> group;
    private final Map<PlaceId, List<Hold>> holds = new HashMap<>();

    Outlook(Chart chart, Traffic traffic) {
        this(chart, traffic, new TreeMap<>());
    }

    private Outlook(Chart chart, Traffic traffic, NavigableMap<TrainId, List<Piece>> group) {
        this.chart = chart;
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
        return chart.disruption().trapped().containsKey(train) ? held : chart.settled(train, held);
    }

    /** With a train standing elsewhere. Whoever has booked the track that it then stands on joins the group too. */
    Outlook with(TrainId train, List<Piece> stand) {
        Outlook next = new Outlook(chart, traffic, new TreeMap<>(group));
        next.join(train, stand);
        return next;
    }

    private void join(TrainId train, List<Piece> stand) {
        group.put(train, stand);
        // A train outside the havens has yet to move on, so where it stands now matters to no booking.
        if (chart.home(stand) != Havens.NONE) {
            for (TrainId other : claimants(train, stand)) {
                if (!group.containsKey(other)) {
                    join(other, stand(other));
                }
            }
        }
    }

    /** The trains outside the group that have booked any of these pieces. */
    List<TrainId> claimants(TrainId train, List<Piece> pieces) {
        List<TrainId> others = new ArrayList<>(0);
        for (Piece piece : pieces) {
            others.addAll(traffic.bookedBefore(train, piece.track(), Long.MAX_VALUE, chart));
        }
        others.removeIf(group::containsKey);
        return others;
    }

    /** Who keeps a train that stands on some pieces from making a move; itself, if it would run into its own tail. */
    List<TrainId> inTheWay(TrainId train, List<Piece> stand, Move move) {
        for (Piece piece : move.pieces()) {
            Track track = piece.track();
            List<Hold> here = new ArrayList<>(holdsIn(track.part()));
            here.removeIf(hold -> hold.train().equals(train));
            if (!here.isEmpty()
                    && chart.disruption().restrictions().narrows(track.part())
                    && chart.interlocking().isEntrance(track)) {
                return here.stream().map(Hold::train).distinct().sorted().toList();
            }
            addHolds(train, stand, track.part(), here);
            List<TrainId> holders = chart.interlocking().inTheWay(track, here);
            if (!holders.isEmpty()) {
                return holders;
            }
        }
        return List.of();
    }

    private List<Hold> holdsIn(PlaceId place) {
        List<Hold> here = holds.get(place);
        if (here == null) {
            List<Hold> found = new ArrayList<>(0);
            TrainId last = null;
            for (Hold hold : traffic.holdsIn(place)) {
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

    private static void addHolds(TrainId train, List<Piece> stand, PlaceId place, List<Hold> holds) {
        for (Piece piece : stand) {
            if (piece.track().part().equals(place)) {
                holds.add(new Hold(train, piece.track()));
            }
        }
    }

    /** The trains of the group that are on the net and in no haven. */
    List<TrainId> astray() {
        List<TrainId> astray = new ArrayList<>();
        group.forEach((train, stand) -> {
            if (!stand.isEmpty() && chart.home(stand) == Havens.NONE) {
                astray.add(train);
            }
        });
        return astray;
    }

    /**
     * Once every train is at rest in a haven: those of which one has to move on because a haven is over-full, or because
     * some are full and wait only for each other. None if that is not so of this haven.
     */
    List<TrainId> knot(int haven) {
        if (load(haven) > chart.capacity(haven)) {
            return leavers(haven);
        }
        List<TrainId> knot = new ArrayList<>();
        Set<Integer> seen = new HashSet<>(Set.of(haven));
        Deque<Integer> open = new ArrayDeque<>(seen);
        while (!open.isEmpty()) {
            int full = open.removeFirst();
            if (full == Havens.NONE || load(full) < chart.capacity(full)) {
                return List.of();
            }
            for (TrainId train : leavers(full)) {
                knot.add(train);
                int next = chart.nextHaven(train, rest(train));
                if (seen.add(next)) {
                    open.addLast(next);
                }
            }
        }
        return knot;
    }

    private int load(int haven) {
        int load = Index.get(traffic.residents(), haven).size();
        for (Map.Entry<TrainId, List<Piece>> member : group.entrySet()) {
            load += (chart.home(member.getValue()) == haven ? 1 : 0)
                    - (traffic.of(member.getKey()).haven() == haven ? 1 : 0);
        }
        return load;
    }

    /** The trains that could leave a haven first: the head of a queue, or any in a pool. */
    private List<TrainId> leavers(int haven) {
        List<TrainId> residents = Stream.concat(
                        Index.get(traffic.residents(), haven).stream().filter(train -> !group.containsKey(train)),
                        group.keySet().stream().filter(train -> chart.home(rest(train)) == haven))
                .sorted()
                .toList();
        return chart.havens().isQueue(haven)
                ? List.of(Collections.max(
                        residents,
                        Comparator.comparingLong(train ->
                                chart.havens().place(Chart.head(rest(train)).track()))))
                : residents;
    }

    private List<Piece> rest(TrainId train) {
        return group.getOrDefault(train, traffic.of(train).rest());
    }
}
