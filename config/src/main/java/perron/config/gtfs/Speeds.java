package perron.config.gtfs;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives each link the speed at which its trains keep their times with a margin, having stood at every stop. */
final class Speeds {
    static final int MARGIN_PERCENT = 7;
    /** A time in whole minutes may be out by this much, so no line is made faster for less. */
    private static final int ROUNDING_S = 30;

    private static final int STEP_KMH = 5;

    private record Kind(Hop hop, boolean fromRest, boolean toRest) {
        static Kind of(Trip trip, int call) {
            return new Kind(
                    trip.hopTo(call),
                    trip.calls().get(call - 1).stops(),
                    trip.calls().get(call).stops());
        }
    }

    /** All the runs of one kind. */
    private static final class Runs {
        final List<Link> links;
        final double metres;
        long seconds;
        int count;
        double speed;

        Runs(List<Link> links) {
            this.links = links;
            this.metres = links.stream().mapToDouble(link -> link.lengthM).sum();
        }
    }

    private final Map<Kind, Runs> kinds = new HashMap<>();

    private Speeds() {}

    static void set(List<Duty> duties, LinkGraph graph) {
        Speeds speeds = new Speeds();
        for (Duty duty : duties) {
            for (Trip trip : duty.trips()) {
                for (int i = 1; i < trip.calls().size(); i++) {
                    Runs runs = speeds.kinds.computeIfAbsent(
                            Kind.of(trip, i), kind -> new Runs(graph.links(graph.path(kind.hop()))));
                    runs.seconds += trip.secondsTo(i);
                    runs.count++;
                }
            }
        }
        duties.forEach(speeds::follow);
        for (Runs runs : speeds.kinds.values()) {
            int kmh = STEP_KMH * (int) Math.ceil(runs.speed * 3.6 / STEP_KMH - 1e-6);
            runs.links.forEach(link -> link.speedKmh = Math.max(link.speedKmh, kmh));
        }
    }

    /** What a train cannot make up on one hop it must make up on the next. */
    private void follow(Duty duty) {
        double arrived = Double.NEGATIVE_INFINITY;
        for (int t = 0; t < duty.trips().size(); t++) {
            Trip trip = duty.trips().get(t);
            for (int i = 1; i < trip.calls().size(); i++) {
                Kind kind = Kind.of(trip, i);
                Runs runs = requireNonNull(kinds.get(kind));
                double leaves = duty.leaves(t, i - 1, arrived);
                int due = trip.calls().get(i).arrival().seconds();
                // A hop that is shorter than the same hop of other trains was probably rounded down.
                double rounded = trip.secondsTo(i) % 60 != 0
                        ? 0
                        : Math.max(0, Math.min(ROUNDING_S, (double) runs.seconds / runs.count - trip.secondsTo(i)));
                Drive drive = Drive.at(1, runs.metres, kind.fromRest(), kind.toRest(), duty.stock());
                double wanted = drive.within((due - leaves + rounded) * (100 - MARGIN_PERCENT) / 100)
                        .speed();
                double unavoidable = drive.within((trip.secondsTo(i) + 2.0 * ROUNDING_S) * (100 - MARGIN_PERCENT) / 100)
                        .speed();
                double most =
                        Math.min(trip.mode().topSpeed(), Math.max(duty.stock().speedKmh() / 3.6, unavoidable));
                double speed = Math.min(wanted, most);
                runs.speed = Math.max(runs.speed, speed);
                arrived = Math.max(due, leaves + drive.at(speed).seconds());
            }
        }
    }
}
