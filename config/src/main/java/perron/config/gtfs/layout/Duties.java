package perron.config.gtfs.layout;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import perron.config.gtfs.assumptions.Assumptions;
import perron.config.gtfs.feed.Continuation;
import perron.config.gtfs.feed.FeedHop;
import perron.config.gtfs.feed.ImportLog;
import perron.config.gtfs.feed.Transfers;
import perron.config.gtfs.feed.Trip;
import perron.core.railway.id.TrainId;
import perron.core.railway.text.Words;
import perron.core.railway.time.Time;

/** Chains trips into trains: as the feed's links and blocks say, else round rings, else by turnarounds. */
public final class Duties {
    /** Trips that the feed gives to one train. */
    private static final class Chain {
        final List<Trip> trips = new ArrayList<>();
        String block = "";
        /** Set if it begins as a portion that is detached from another train. */
        @Nullable
        Continuation detached;

        /** Set if it ends as one that is attached to another. */
        @Nullable
        Continuation attached;

        @Nullable
        Chain next;

        boolean follows;

        Trip first() {
            return trips.get(0);
        }

        Trip last() {
            return trips.get(trips.size() - 1);
        }
    }

    /** Gives the key of the pool whose trains can take up each other's trips. Null keeps a trip out of every pool. */
    private interface Pool {
        @Nullable
        List<?> of(Trip trip, FeedHop way, boolean arriving);
    }

    /** Where a train divides or joins, the portion that keeps its block or route, or else waits least, is the train. */
    private static final Comparator<Continuation> BY_LIKENESS = Comparator.comparing((Continuation link) ->
                    !link.from().row().block().equals(link.to().row().block()))
            .thenComparing(link -> !link.from().route().equals(link.to().route()))
            .thenComparingInt(Continuation::layoverS)
            .thenComparing(Continuation::from, Trip.BY_DEPARTURE)
            .thenComparing(Continuation::to, Trip.BY_DEPARTURE);

    private final LinkGraph graph;
    private final Sides sides;
    private final Rings rings;
    private final Transfers transfers;
    private final ImportLog log;
    private final UniqueIds ids;
    private final Assumptions assumptions;
    private int byFeed;
    private int byTurnaround;
    private int roundRing;

    public Duties(
            LinkGraph graph,
            Sides sides,
            Rings rings,
            Transfers transfers,
            UniqueIds ids,
            Assumptions assumptions,
            ImportLog log) {
        this.assumptions = assumptions;
        this.ids = ids;
        this.graph = graph;
        this.sides = sides;
        this.rings = rings;
        this.transfers = transfers;
        this.log = log;
    }

    /**
     * Chains trips into duties. Both are in order of departure.
     *
     * @param endless whether the days are samples, so that no train can work on from one into another
     */
    public List<Duty> chain(List<Trip> trips, List<Continuation> continuations, boolean endless) {
        List<Chain> all = asPublished(trips, continuations, endless);
        List<Duty> duties = new ArrayList<>();
        for (List<Chain> chains : all.stream()
                .collect(Collectors.groupingBy(chain -> chain.first().day(), TreeMap::new, Collectors.toList()))
                .values()) {
            assume(chains);
            int number = 0;
            for (Chain chain : chains) {
                if (!chain.follows) {
                    List<Chain> parts = Stream.iterate(chain, Objects::nonNull, part -> part.next)
                            .toList();
                    Chain end = parts.get(parts.size() - 1);
                    String name = chain.block.isEmpty() ? "T" + ++number : "block-" + chain.block;
                    int dayNumber = chain.first().day() + 1;
                    duties.add(Duty.of(
                            new TrainId(ids.unique(dayNumber == 1 ? name : name + "/" + dayNumber)),
                            parts.stream().flatMap(part -> part.trips.stream()).toList(),
                            chain.first().starts() - standS(chain.detached),
                            end.last().ends() + standS(end.attached),
                            graph,
                            assumptions));
                }
            }
        }
        log.assumed("The journeys are chained into " + Words.count(duties.size(), "train") + ", with "
                + Words.count(byTurnaround, "assumed turnaround")
                + (roundRing > 0 ? ", " + Words.count(roundRing, "further lap") + " of a ring" : "")
                + (byFeed > 0 ? " and " + Words.number(byFeed) + " that the feed gives." : "."));
        accountForPortions(trips);
        duties.sort(Comparator.comparingInt(duty -> duty.trips().get(0).starts()));
        return duties;
    }

    private static int standS(@Nullable Continuation link) {
        return link == null ? 0 : Math.floorMod(link.layoverS(), Time.DAY);
    }

    /** Each portion stays a journey with all its calls, so that its passengers and its delays are its own. */
    private void accountForPortions(List<Trip> trips) {
        record Timed(FeedHop hop, Time departure, Time arrival) {}
        Set<Timed> seen = new HashSet<>();
        int portions = 0;
        for (Trip trip : trips) {
            int shared = 0;
            for (int i = 1; i < trip.calls().size(); i++) {
                shared += seen.add(new Timed(
                                trip.hopTo(i),
                                trip.calls().get(i - 1).departure(),
                                trip.calls().get(i).arrival()))
                        ? 0
                        : 1;
            }
            portions += shared > 0 ? 1 : 0;
        }
        if (portions > 0) {
            log.assumed(
                    "Journeys that share a stretch and its times, as coupled portions do, run as separate trains, one behind or beside the other: "
                            + Words.number(portions) + ".");
        }
    }

    /** A train is one list of journeys, so of the portions that part or join only one goes on as the same train. */
    @SuppressWarnings("ReferenceEquality") // Trips are told apart by identity, which is quicker than by their calls.
    private List<Chain> asPublished(List<Trip> trips, List<Continuation> continuations, boolean endless) {
        IdentityHashMap<Trip, Trip> previous = new IdentityHashMap<>();
        Set<Trip> continued = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Continuation link : continuations.stream().sorted(BY_LIKENESS).toList()) {
            boolean whole = link.endsItsTrip()
                    && link.startsTheNext()
                    && link.from().destination().equals(link.to().origin())
                    && link.layoverS() >= 0
                    && !(endless && link.from().day() != link.to().day());
            if (whole && !previous.containsKey(link.to()) && continued.add(link.from())) {
                previous.put(link.to(), link.from());
            }
        }
        List<Chain> chains = new ArrayList<>();
        IdentityHashMap<Trip, Chain> chainOf = new IdentityHashMap<>();
        for (Trip trip : trips) {
            Chain chain = chainOf.get(previous.get(trip));
            // A train runs each journey once, so one that is linked from day to day is replaced after a round.
            if (chain == null
                    || (chain.first().day() != trip.day()
                            && chain.trips.stream().anyMatch(run -> run.id().equals(trip.id())))) {
                previous.remove(trip);
                chain = new Chain();

                chains.add(chain);
            }
            chain.block = chain.block.isEmpty() && !trip.blocks().isEmpty()
                    ? trip.blocks().get(0)
                    : chain.block;
            chain.trips.add(trip);
            chainOf.put(trip, chain);
        }
        byFeed = previous.size();
        int apart = 0;
        for (Continuation link : continuations) {
            boolean oneTrain = previous.get(link.to()) == link.from();
            transfers.add(link, oneTrain);
            if (!oneTrain) {
                apart++;
                if (link.endsItsTrip() && !continued.contains(link.from())) {
                    requireNonNull(chainOf.get(link.from())).attached = link;
                }
                if (link.startsTheNext() && !previous.containsKey(link.to())) {
                    requireNonNull(chainOf.get(link.to())).detached = link;
                }
            }
        }
        if (apart > 0) {
            log.assumed(
                    "Portions that are detached or attached run on as trains of their own, which wait for their through riders: "
                            + Words.number(apart) + ".");
        }
        return chains;
    }

    /** Joins the chains that start on one day, where the feed does not say what their trains do next. */
    private void assume(List<Chain> chains) {
        if (blocksAreThroughRuns(chains)) {
            chains.forEach(chain -> chain.block = "");
        }
        List<Chain> open =
                chains.stream().filter(chain -> chain.block.isEmpty()).toList();
        Pool ring = (trip, way, arriving) ->
                arriving ? rings.wayOn(trip).map(List::of).orElse(null) : rings.setsOff(trip) ? List.of(way) : null;
        roundRing += join(open, trip -> 0, (trip, way, arriving) -> {
            List<?> heading = ring.of(trip, way, arriving);
            return heading == null ? null : List.of(heading, trip.route().id());
        });
        roundRing += join(open, trip -> 0, (trip, way, arriving) -> {
            List<?> heading = ring.of(trip, way, arriving);
            return heading == null ? null : List.of(heading, assumptions.trains(trip));
        });
        ToIntFunction<Trip> layoverS = trip -> assumptions.trains(trip).layoverS();
        byTurnaround += join(
                open,
                layoverS,
                (trip, way, arriving) -> ring.of(trip, way, arriving) != null
                        ? null
                        : List.of(way.from(), way.mode(), trip.route().id()));
        byTurnaround += join(
                open,
                layoverS,
                (trip, way, arriving) -> ring.of(trip, way, arriving) != null
                        ? null
                        : List.of(
                                way.from(),
                                sides.of(way).line(),
                                way.mode(),
                                Optional.ofNullable(trip.route().agency()),
                                assumptions.trains(trip)));
    }

    /** Some feeds use blocks only to join the legs of a through train, and say nothing of what it does next. */
    private boolean blocksAreThroughRuns(List<Chain> chains) {
        int onward = 0;
        int back = 0;
        for (Chain chain : chains) {
            for (int i = 1; i < chain.trips.size(); i++) {
                Trip before = chain.trips.get(i - 1);
                // A lap that follows a lap shows a whole day's work, as a turnaround does.
                boolean turns = rings.wayOn(before).isPresent()
                        || sides.of(graph.wayBack(before)).equals(sides.of(graph.wayOut(chain.trips.get(i))));
                onward += turns ? 0 : 1;
                back += turns ? 1 : 0;
            }
        }
        return onward > 4 * back && onward * 10 > chains.size();
    }

    /**
     * Gives each departure the latest arrival in its pool that has had its layover, and says how many found one.
     * Turnarounds are then as tight as planners make them, and what runs only in the peaks rests between them.
     */
    private int join(List<Chain> chains, ToIntFunction<Trip> layoverS, Pool pool) {
        ToIntFunction<Chain> ready = chain -> chain.last().ends() + layoverS.applyAsInt(chain.last());
        Queue<Chain> arriving = new ArrayDeque<>(chains.stream()
                .filter(chain -> chain.next == null
                        && chain.attached == null
                        && chain.last().day() == chain.first().day())
                .sorted(Comparator.comparingInt(ready))
                .toList());
        Map<List<?>, Deque<Chain>> waiting = new HashMap<>();
        int joined = 0;
        for (Chain leaving : chains) {
            Trip trip = leaving.first();
            while (!arriving.isEmpty()
                    && ready.applyAsInt(arriving.element()) <= trip.starts()
                    && arriving.element().first().starts() < trip.starts()) {
                Chain arrived = arriving.remove();
                List<?> key = pool.of(arrived.last(), graph.wayBack(arrived.last()), true);
                if (key != null) {
                    waiting.computeIfAbsent(key, unseen -> new ArrayDeque<>()).push(arrived);
                }
            }
            // A chain that works into the next day gets no assumed predecessor, since the train could then run one
            // journey twice.
            boolean free = !leaving.follows
                    && leaving.detached == null
                    && leaving.last().day() == trip.day();
            Deque<Chain> standing = free ? waiting.get(pool.of(trip, graph.wayOut(trip), false)) : null;
            if (standing != null && !standing.isEmpty()) {
                standing.pop().next = leaving;
                leaving.follows = true;
                joined++;
            }
        }
        return joined;
    }
}
