package perron.config.gtfs.assumptions;

import java.util.Locale;
import java.util.regex.Pattern;
import perron.config.gtfs.feed.FeedRoutes;
import perron.config.gtfs.feed.Mode;
import perron.config.gtfs.feed.Trip;

/** The kinds of service that a dispatcher tells apart.  */
public enum ServiceKind {
    STOPPING(0),
    EXPRESS(1),
    LONG_DISTANCE(2),
    HIGH_SPEED(3);

    private static final Pattern HIGH_SPEED_NAME =
            Pattern.compile("\\b(ICE|TGV|AVE)(\\b|\\d)|(?i:high.?speed|shinkansen|eurostar|thalys|acela|frecciarossa)");
    private static final Pattern LONG_DISTANCE_NAME =
            Pattern.compile("\\b(IC|EC|EN|NJ|RJX?)(\\b|\\d)|(?i:inter.?cit[yeé]|euro.?(city|night)|nightjet|railjet)");

    /** A train whose stops are this far apart on average is a long-distance train, whatever it is called. */
    private static final int LONG_HOP_M = 25_000;

    final int usualPriority;

    ServiceKind(int usualPriority) {
        this.usualPriority = usualPriority;
    }

    /**
     * Goes by the extended route type, else by the route's name, else by how the trip stops.
     *
     * @param links how many links between neighbouring stations the trip runs over
     */
    public static ServiceKind of(Trip trip, int links, double metres) {
        FeedRoutes.FeedRoute route = trip.route();
        String name = trip.mode() == Mode.RAIL ? route.shortName() + " " + route.longName() : "";
        long hops = trip.calls().stream().filter(call -> call.stops()).count() - 1;
        return switch (route.type()) {
            case 101 -> HIGH_SPEED;
            case 102, 104, 105, 114 -> LONG_DISTANCE;
            case 103 -> EXPRESS;
            default -> {
                // Types 106 to 117 are regional, suburban and the like, whatever their names.
                boolean unsaid = route.type() <= 100 || route.type() > 117;
                if (unsaid && HIGH_SPEED_NAME.matcher(name).find()) {
                    yield HIGH_SPEED;
                }
                if (unsaid && (LONG_DISTANCE_NAME.matcher(name).find() || metres >= hops * LONG_HOP_M)) {
                    yield LONG_DISTANCE;
                }
                // An express runs through at least a quarter of the stations on its way.
                yield 4 * hops <= 3L * links ? EXPRESS : STOPPING;
            }
        };
    }

    /** Its key in the file of assumptions. */
    String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
