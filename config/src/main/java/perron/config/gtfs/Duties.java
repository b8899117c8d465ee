package perron.config.gtfs;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import perron.core.id.StationId;
import perron.core.id.TrainId;
import perron.core.result.Words;
import perron.core.time.Time;
import perron.core.timetable.Call;

/** Chains each day's trips into trains: by blocks and in-seat transfers where the feed has them, else by turnarounds. */
final class Duties {
    private static final class Chain {
        final List<Trip> trips = new ArrayList<>();
        String block = "";

        @Nullable
        Chain next;

        boolean follows;

        Trip first() {
            return trips.get(0);
        }

        Trip last() {
            return trips.get(trips.size() - 1);
        }

        boolean canMake(Trip trip) {
            return last().destination().equals(trip.origin()) && last().ends() <= trip.starts();
        }
    }

    private final LinkGraph graph;
    private final Sides sides;
    private final Transfers transfers;
    private final Ledger ledger;
    private final Names names;
    private int byFeed;
    private int byTurnaround;

    Duties(LinkGraph graph, Sides sides, Transfers transfers, Names names, Ledger ledger) {
        this.names = names;
        this.graph = graph;
        this.sides = sides;
        this.transfers = transfers;
        this.ledger = ledger;
    }

    /** Takes trips, and gives duties, in order of departure. */
    List<Duty> chain(List<Trip> trips) {
        List<Duty> duties = new ArrayList<>();
        for (List<Trip> day : trips.stream()
                .collect(Collectors.groupingBy(Trip::day, TreeMap::new, Collectors.toList()))
                .values()) {
            List<Chain> chains = asPublished(day);
            if (blocksAreThroughRuns(chains)) {
                chains.forEach(chain -> chain.block = "");
            }
            List<Chain> open =
                    chains.stream().filter(chain -> chain.block.isEmpty()).toList();
            turnRound(open, (trip, end) -> List.of(end.station(), trip.route().id()));
            turnRound(
                    open,
                    (trip, end) -> List.of(
                            end.station(),
                            end.line(),
                            trip.mode(),
                            Optional.ofNullable(trip.route().agency())));
            int number = 0;
            for (Chain chain : chains) {
                if (!chain.follows) {
                    List<Trip> all = Stream.iterate(chain, Objects::nonNull, part -> part.next)
                            .flatMap(part -> part.trips.stream())
                            .toList();
                    String name = chain.block.isEmpty() ? "T" + ++number : "block-" + chain.block;
                    int dayNumber = chain.first().day() + 1;
                    duties.add(Duty.of(new TrainId(names.unique(dayNumber == 1 ? name : name + "/" + dayNumber)), all));
                }
            }
        }
        ledger.assumed("The journeys are chained into " + Words.count(duties.size(), "train") + ", with "
                + Words.count(byTurnaround, "assumed turnaround")
                + (byFeed > 0 ? " and " + Words.number(byFeed) + " that the feed gives." : "."));
        accountForPortions(trips);
        return duties;
    }

    /** Each portion stays a journey with all its calls, so that its passengers and its delays are its own. */
    private void accountForPortions(List<Trip> trips) {
        record Timed(StationId from, Time departure, StationId to, Time arrival) {}
        Set<Timed> seen = new HashSet<>();
        int portions = 0;
        for (Trip trip : trips) {
            int shared = 0;
            for (int i = 1; i < trip.calls().size(); i++) {
                Call from = trip.calls().get(i - 1);
                Call to = trip.calls().get(i);
                shared += seen.add(new Timed(from.station(), from.departure(), to.station(), to.arrival())) ? 0 : 1;
            }
            portions += shared > 0 ? 1 : 0;
        }
        if (portions > 0) {
            ledger.assumed(
                    "Journeys that share a stretch and its times, as coupled portions do, run as separate trains, one behind or beside the other: "
                            + Words.number(portions) + ".");
        }
    }

    private List<Chain> asPublished(List<Trip> day) {
        List<Chain> chains = new ArrayList<>();
        Map<String, List<Chain>> blocks = new HashMap<>();
        Map<String, Chain> awaited = new HashMap<>();
        for (Trip trip : day) {
            List<Chain> ofBlock = trip.block().isEmpty()
                    ? new ArrayList<>()
                    : blocks.computeIfAbsent(trip.block(), block -> new ArrayList<>());
            Chain chain = Stream.concat(Stream.ofNullable(awaited.get(trip.id())), ofBlock.stream())
                    .filter(known -> known.canMake(trip))
                    .findFirst()
                    .orElse(null);
            if (chain == null) {
                if (!ofBlock.isEmpty()) {
                    ledger.met(Ledger.Quirk.BROKEN_BLOCK, "block " + trip.block() + " before trip " + trip.id());
                }
                chain = new Chain();
                chain.block = trip.block();
                chains.add(chain);
            } else {
                byFeed++;
            }
            ofBlock.remove(chain);
            ofBlock.add(0, chain);
            chain.trips.add(trip);
            for (String next : transfers.after(trip.id())) {
                awaited.put(next, chain);
            }
        }
        return chains;
    }

    /** Some feeds use blocks only to join the legs of a through train, and say nothing of what it does next. */
    private boolean blocksAreThroughRuns(List<Chain> chains) {
        int onward = 0;
        int back = 0;
        for (Chain chain : chains) {
            for (int i = 1; i < chain.trips.size(); i++) {
                boolean turns = arrival(chain.trips.get(i - 1)).equals(departure(chain.trips.get(i)));
                onward += turns ? 0 : 1;
                back += turns ? 1 : 0;
            }
        }
        return onward > 4 * back && onward * 10 > chains.size();
    }

    /**
     * Gives each departure the latest arrival in its pool that has had its layover. Turnarounds are then as tight as
     * planners make them, and what runs only in the peaks rests between them.
     */
    private void turnRound(List<Chain> chains, BiFunction<Trip, Sides.Side, List<?>> pool) {
        Queue<Chain> arriving = new ArrayDeque<>(chains.stream()
                .filter(chain -> chain.next == null)
                .sorted(Comparator.comparingInt(Duties::ready))
                .toList());
        Map<List<?>, Deque<Chain>> waiting = new HashMap<>();
        for (Chain leaving : chains) {
            while (!arriving.isEmpty()
                    && ready(arriving.element()) <= leaving.first().starts()) {
                Chain arrived = arriving.remove();
                waiting.computeIfAbsent(pool.apply(arrived.last(), arrival(arrived.last())), key -> new ArrayDeque<>())
                        .push(arrived);
            }
            Deque<Chain> ready =
                    leaving.follows ? null : waiting.get(pool.apply(leaving.first(), departure(leaving.first())));
            if (ready != null && !ready.isEmpty()) {
                ready.pop().next = leaving;
                leaving.follows = true;
                byTurnaround++;
            }
        }
    }

    private static int ready(Chain chain) {
        return chain.last().ends() + chain.last().mode().layoverS;
    }

    private Sides.Side arrival(Trip trip) {
        return sides.of(
                trip.destination(),
                graph.path(trip.hopTo(trip.calls().size() - 1).reversed()).get(1));
    }

    private Sides.Side departure(Trip trip) {
        return sides.of(trip.origin(), graph.path(trip.hopTo(1)).get(1));
    }
}
