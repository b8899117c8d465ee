package perron.config.gtfs;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import perron.core.id.StationId;
import perron.core.net.Coordinates;
import perron.core.timetable.Call;

/** Finds the stations whose coordinates the running times rule out, and places them between their neighbours. */
final class Positions {
    /** A station this many times further round than the way past it is not on that way. */
    private static final double DETOUR = 2.5;

    private static final int ROUNDING_S = 60;

    private record Guess(Coordinates at, int spanS) {}

    private Positions() {}

    /** @param patterns one trip of each kind */
    static void mend(List<Trip> patterns, Stops stops, Ledger ledger) {
        forget(patterns, stops, (trip, call) -> spike(trip, call, stops));
        forget(patterns, stops, (trip, call) -> outOfReach(trip, call, stops));
        Map<StationId, Guess> guesses = new HashMap<>();
        Set<StationId> unknown = new TreeSet<>();
        for (Trip trip : patterns) {
            int known = -1;
            for (int i = 0; i < trip.calls().size(); i++) {
                if (stops.position(trip.calls().get(i).station()) == null) {
                    unknown.add(trip.calls().get(i).station());
                    continue;
                }
                if (known >= 0) {
                    guess(trip.calls().subList(known, i + 1), stops, guesses);
                }
                known = i;
            }
        }
        guesses.forEach((station, guess) -> stops.move(station, guess.at()));
        unknown.forEach(station -> ledger.met(Ledger.Quirk.POSITION, stops.name(station)));
    }

    /** One odd trip has wrong times; a station is wrong if it is odd in most of the trips that can tell. */
    private static void forget(List<Trip> patterns, Stops stops, BiPredicate<Trip, Integer> odd) {
        Map<StationId, Integer> votes = new HashMap<>();
        for (Trip trip : patterns) {
            for (int i = 0; i < trip.calls().size(); i++) {
                boolean end = i == 0 || i == trip.calls().size() - 1;
                votes.merge(trip.calls().get(i).station(), odd.test(trip, i) ? 2 : end ? 0 : -1, Integer::sum);
            }
        }
        votes.forEach((station, vote) -> {
            if (vote > 0) {
                stops.move(station, null);
            }
        });
    }

    private static boolean spike(Trip trip, int call, Stops stops) {
        if (call == 0 || call == trip.calls().size() - 1) {
            return false;
        }
        Hop in = trip.hopTo(call);
        Hop out = trip.hopTo(call + 1);
        double round = stops.metres(in.from(), in.to()) + stops.metres(out.from(), out.to());
        double reach =
                trip.mode().stock.speedKmh() / 3.6 * (trip.secondsTo(call) + trip.secondsTo(call + 1) + ROUNDING_S);
        return round > reach && round > DETOUR * stops.metres(in.from(), out.to());
    }

    /** Whether a hop at the call is impossible, and the call is on the side of it with fewer of the trip's stations. */
    private static boolean outOfReach(Trip trip, int call, Stops stops) {
        int calls = trip.calls().size();
        if (call > 0 && call < calls - 1 && !impossible(trip, call, stops) && !impossible(trip, call + 1, stops)) {
            return false;
        }
        Call here = trip.calls().get(call);
        int balance = 0;
        for (Call other : trip.calls()) {
            double metres = stops.metres(here.station(), other.station());
            double reach = trip.mode().topSpeed() * (Math.abs(other.arrival().since(here.arrival())) + ROUNDING_S);
            balance += metres > reach ? 1 : metres > 0 ? -1 : 0;
        }
        boolean first = call == 0 && impossible(trip, 1, stops);
        boolean last = call == calls - 1 && impossible(trip, call, stops);
        return balance > 0 || first || last;
    }

    private static boolean impossible(Trip trip, int call, Stops stops) {
        Hop hop = trip.hopTo(call);
        return stops.metres(hop.from(), hop.to()) > trip.mode().topSpeed() * (trip.secondsTo(call) + ROUNDING_S);
    }

    /** The trip with the nearest known stations on either side knows best. */
    private static void guess(List<Call> gap, Stops stops, Map<StationId, Guess> guesses) {
        Call first = gap.get(0);
        Call last = gap.get(gap.size() - 1);
        int span = last.arrival().since(first.departure());
        for (int i = 1; i < gap.size() - 1; i++) {
            double share = span == 0
                    ? i / (gap.size() - 1.0)
                    : (double) gap.get(i).arrival().since(first.departure()) / span;
            Coordinates at = Course.between(
                    requireNonNull(stops.position(first.station())),
                    requireNonNull(stops.position(last.station())),
                    share);
            guesses.merge(gap.get(i).station(), new Guess(at, span), (a, b) -> b.spanS() < a.spanS() ? b : a);
        }
    }
}
