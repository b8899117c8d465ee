package perron.config.gtfs.sizing;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import perron.config.gtfs.assumptions.Assumptions;
import perron.config.gtfs.feed.FeedHop;
import perron.config.gtfs.feed.ImportLog;
import perron.config.gtfs.feed.Trip;
import perron.config.gtfs.layout.Duty;
import perron.config.gtfs.layout.Link;
import perron.config.gtfs.layout.LinkChain;
import perron.config.gtfs.layout.LinkGraph;
import perron.core.railway.timetable.Stock;

/**
 * Finds the speed at which the trains of each link keep their times with a margin, having stood at every stop. A stretch
 * gets the highest of its links' speeds.
 */
public final class Speeds {
    /** A time in whole minutes may be out by this much. */
    private static final int HALF_MINUTE_S = 30;
    /** A line is not made implausibly fast to spare a train this much delay. */
    private static final int SLIP_S = 20;
    /** A train that falls this far behind with the line clear cannot keep its timetable. */
    private static final int TOO_LATE_S = 45;
    /** A speed is plausible up to this many times the one that the timetable proves a train to have. */
    private static final double HEADROOM = 1.6;

    private static final int SHORT_HOP_S = 120;

    private record HopKind(FeedHop hop, boolean fromRest, boolean toRest) {
        static HopKind of(Trip trip, int call) {
            return new HopKind(
                    trip.hopTo(call),
                    trip.calls().get(call - 1).stops(),
                    trip.calls().get(call).stops());
        }
    }

    /** All runs over one hop that start and stop alike. */
    private static final class HopRuns {
        final HopKind kind;
        final List<Link> links;
        final double metres;
        final Map<Stock, HopRunningTimes> times = new HashMap<>();
        long seconds;
        int count;
        double speed;

        HopRuns(HopKind kind, List<Link> links) {
            this.kind = kind;
            this.links = links;
            this.metres = links.stream().mapToDouble(link -> link.lengthM).sum();
        }

        int kmh() {
            return HopRunningTimes.STEP_KMH * (int) Math.ceil(speed * 3.6 / HopRunningTimes.STEP_KMH - 1e-6);
        }

        /** Its running times for a train, which are worked out once for all that move alike. */
        HopRunningTimes times(Stock moving) {
            return times.computeIfAbsent(
                    moving,
                    stock -> new HopRunningTimes(
                            stock,
                            metres,
                            kind.fromRest(),
                            kind.toRest(),
                            kind.hop().mode().topSpeed()));
        }
    }

    private interface Pace {
        /** The speed for the hop to a call, which the train begins with so many seconds to go. */
        double speed(Trip trip, int call, HopRuns runs, HopRunningTimes times, double secondsLeft);
    }

    private final Map<HopKind, HopRuns> kinds = new HashMap<>();

    private final Assumptions assumptions;

    public Speeds(List<Trip> trips, LinkGraph graph, Assumptions assumptions) {
        this.assumptions = assumptions;
        for (Trip trip : trips) {
            for (int i = 1; i < trip.calls().size(); i++) {
                HopRuns runs = kinds.computeIfAbsent(
                        HopKind.of(trip, i),
                        kind -> new HopRuns(
                                kind,
                                graph.links(graph.path(kind.hop()), kind.hop().mode())));
                runs.seconds += trip.secondsTo(i);
                runs.count++;
            }
        }
    }

    /** Returns the duty with a brisker train, if stops and starts would leave the usual one behind at any speed. */
    public Duty withSuitableStock(Duty duty, ImportLog log) {
        Pace flatOut = (trip, call, runs, times, secondsLeft) -> trip.mode().topSpeed();
        double late = worstDelay(duty, flatOut);
        if (late <= TOO_LATE_S || worstDelay(duty.brisker(), flatOut) > late - SLIP_S) {
            return duty;
        }
        log.met(ImportLog.Quirk.TIGHT_TIMES, "train " + duty.id());
        return duty.brisker();
    }

    /** Sets the links' speeds, and gives each train its own, so that one express does not make them all fast. */
    public List<Duty> assign(List<Duty> duties, List<LinkChain> chains) {
        for (Duty duty : duties) {
            Stock moving = moving(duty);
            Map<String, Double> evident = new HashMap<>();
            worstDelay(duty, (trip, call, runs, times, secondsLeft) -> {
                double plausible = HEADROOM * evident.computeIfAbsent(trip.id(), id -> evidentSpeed(trip, moving));
                double speed = needed(trip.secondsTo(call), secondsLeft, runs, times, duty.stock(), plausible);
                speed = Math.min(speed, trip.mode().topSpeed());
                runs.speed = Math.max(runs.speed, speed);
                return speed;
            });
        }
        for (HopRuns runs : kinds.values()) {
            runs.links.forEach(link -> link.neededKmh = Math.max(link.neededKmh, runs.kmh()));
        }
        for (LinkChain chain : chains) {
            int kmh = chain.links().stream()
                    .mapToInt(link -> link.neededKmh)
                    .max()
                    .orElseThrow();
            chain.links().forEach(link -> link.speedKmh = kmh);
        }
        return duties.stream()
                .map(duty -> duty.limitedTo(duty.trips().stream()
                        .flatMapToInt(trip -> IntStream.rangeClosed(1, trip.lastCall())
                                .map(call -> runs(trip, call).kmh()))
                        .reduce(Link.MIN_SPEED_KMH, Math::max)))
                .toList();
    }

    /** Runs a duty with the line clear, carrying delay from hop to hop, and gives its worst delay. */
    private double worstDelay(Duty duty, Pace pace) {
        double arrived = Double.NEGATIVE_INFINITY;
        double worst = 0;
        Stock moving = moving(duty);
        for (int t = 0; t < duty.trips().size(); t++) {
            Trip trip = duty.trips().get(t);
            for (int i = 1; i < trip.calls().size(); i++) {
                HopRuns runs = runs(trip, i);
                HopRunningTimes times = runs.times(moving);
                double leaves = duty.leaves(t, i - 1, arrived);
                int due = trip.calls().get(i).arrival().seconds();
                arrived = Math.max(due, leaves + times.seconds(pace.speed(trip, i, runs, times, due - leaves)));
                worst = Math.max(worst, arrived - due);
            }
        }
        return worst;
    }

    /** The usual train is as fast as its timetable needs, and stock that the user chose is as fast as it is. */
    private static Stock moving(Duty duty) {
        Stock stock = PlannedRuns.moving(duty.stock());
        return duty.assumed().stockIsGiven()
                ? stock
                : stock.withSpeedKmh(duty.trips().stream()
                        .mapToDouble(trip -> trip.mode().topSpeed() * 3.6)
                        .max()
                        .orElseThrow());
    }

    private double needed(
            int published, double secondsLeft, HopRuns runs, HopRunningTimes times, Stock stock, double plausible) {
        double share = 1 - assumptions.track(runs.kind.hop().mode()).recoveryPct() / 100.0;
        // A hop that is shorter than the same hop of other trains was probably rounded down, and needs no margin.
        double rounded = published % 60 != 0
                ? 0
                : Math.max(0, Math.min(HALF_MINUTE_S, (double) runs.seconds / runs.count - published));
        double wanted = times.speedFor(Math.min(secondsLeft - 1, (secondsLeft + rounded) * share));
        double toKeepUp = times.speedFor((secondsLeft + SLIP_S) * share);
        // Only a hop's own time can call for more than the usual train's speed, and a short time is mostly rounding.
        double proven = times.speedFor(
                published > SHORT_HOP_S
                        ? (published - stock.dwellS()) * share
                        : Math.max(60, published) + HALF_MINUTE_S);
        return Math.min(
                wanted,
                Math.min(Math.max(plausible, toKeepUp), Math.max(stock.speedKmh() / 3.6, Math.min(proven, toKeepUp))));
    }

    /** The highest speed that a trip must reach, however its times were rounded. */
    private double evidentSpeed(Trip trip, Stock stock) {
        return IntStream.range(1, trip.calls().size())
                .mapToDouble(i -> runs(trip, i).times(stock).speedFor(trip.secondsTo(i) + HALF_MINUTE_S))
                .max()
                .orElseThrow();
    }

    private HopRuns runs(Trip trip, int call) {
        return requireNonNull(kinds.get(HopKind.of(trip, call)));
    }
}
