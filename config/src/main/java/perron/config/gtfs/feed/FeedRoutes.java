package perron.config.gtfs.feed;

import java.time.ZoneId;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import perron.config.text.BadInputException;
import perron.config.text.TimeZones;
import perron.core.railway.scenario.SpellingSuggestion;

/** The agencies and routes of a feed, and which of them the user wants. */
public final class FeedRoutes {
    /** @param zone as it is written; empty if none is */
    public record Agency(String id, String name, String zone) {}

    public record FeedRoute(
            String id,
            String shortName,
            String longName,
            int type,
            @Nullable Agency agency) {
        public Mode mode() {
            return Mode.of(type);
        }

        /** What a user may call it. */
        public List<String> names() {
            return Stream.of(id, shortName, longName)
                    .filter(name -> !name.isEmpty())
                    .toList();
        }

        /** Some feeds give a replacement bus the route type of its railway, and tell it by its name alone. */
        boolean isNamedAsBus() {
            return BUS_NUMBER.matcher(shortName).matches()
                    || REPLACEMENT.matcher(shortName + " " + longName).find();
        }
    }

    private static final int BUS = 3;
    private static final List<String> ON_RAILS = List.of("rail", "metro", "tram", "monorail", "funicular");

    private static final Pattern BUS_NUMBER = Pattern.compile("(?i)(bus|coach|sev|nad|zka)([ -].*|\\d+)?");
    private static final Pattern REPLACEMENT = Pattern.compile(
            "(?iu)replacement (bus|coach)|(rail|bus|train) replacement|ersatz(bus|verkehr)|vervangende bus|bus de (substitution|remplacement)|bus sostitutiv");

    private final FeedFiles files;
    private final Map<String, Agency> agencies = new LinkedHashMap<>();
    private final Map<String, FeedRoute> routes = new LinkedHashMap<>();
    private final Set<FeedRoute> named;
    private final List<String> types;
    private final boolean routesAreNamed;
    private final Map<Agency, BadInputException> unknownZones = new HashMap<>();

    public FeedRoutes(FeedFiles files, ImportOptions options, ImportLog log) {
        this.files = files;
        files.rows("agency.txt", List.of(), this::readAgency);
        files.rows("routes.txt", List.of("route_id", "route_type"), row -> {
            FeedRoute route = new FeedRoute(
                    row.text("route_id"),
                    row.text("route_short_name"),
                    row.text("route_long_name"),
                    row.whole("route_type"),
                    agency(row.text("agency_id")));
            FeedRoute earlier = routes.putIfAbsent(route.id(), route);
            if (earlier != null) {
                log.metAgain(earlier, route, row.where());
            }
        });
        routesAreNamed = !options.routes().isEmpty();
        types = types(options);
        named = new LinkedHashSet<>(named(options));
    }

    /** All of the feed's routes, chosen or not. */
    public Collection<FeedRoute> all() {
        return routes.values();
    }

    /** In the order in which the feed lists them. */
    Collection<Agency> agencies() {
        return agencies.values();
    }

    /** @throws BadInputException if it names a zone that does not exist */
    Optional<ZoneId> zone(Agency agency) {
        BadInputException unknown = unknownZones.get(agency);
        if (unknown != null) {
            throw unknown;
        }
        return TimeZones.named(agency.zone());
    }

    @Nullable
    FeedRoute route(String id) {
        return routes.get(id);
    }

    /** Whether the options choose the trips of a route that are run by a type of vehicle. */
    boolean chooses(FeedRoute route, int type) {
        return named.contains(route) && types.stream().anyMatch(wanted -> isOf(type, wanted));
    }

    /**
     * The type of a route's trips, where they give none of their own. A route that the user names is imported even if
     * it looks like a bus.
     */
    int usualType(FeedRoute route) {
        return route.isNamedAsBus() && !routesAreNamed ? BUS : route.type();
    }

    /** The error that says why no trip was chosen. */
    BadInputException nothingChosen() {
        return named.stream().anyMatch(route -> chooses(route, usualType(route)))
                ? files.refusal("trips.txt has no trains on the chosen routes", "")
                : nothingChosen(List.copyOf(named));
    }

    private void readAgency(FeedRow row) {
        String id = row.text("agency_id");
        String zone = row.text("agency_timezone");
        Agency agency = new Agency(id, row.has("agency_name") ? row.text("agency_name") : id, zone);
        agencies.putIfAbsent(id, agency);
        if (!zone.isEmpty() && TimeZones.named(zone).isEmpty()) {
            unknownZones.put(
                    agency,
                    row.bad(
                            "agency_timezone",
                            "\"" + zone + "\" is not a time zone",
                            "write one such as Europe/Berlin"));
        }
    }

    private @Nullable Agency agency(String id) {
        if (agencies.size() == 1) {
            return agencies.values().iterator().next();
        }
        return agencies.getOrDefault(id, id.isEmpty() ? null : new Agency(id, id, ""));
    }

    private List<String> types(ImportOptions options) {
        // A user who names a tram route need not also give its route type.
        List<String> wanted = !options.routeTypes().isEmpty()
                ? options.routeTypes()
                : options.routes().isEmpty() ? ON_RAILS.subList(0, 2) : ON_RAILS;
        for (String type : wanted) {
            if (!type.matches("\\d{1,4}") && !ON_RAILS.contains(type.toLowerCase(Locale.ROOT))) {
                throw files.refusal(
                        "--route-type " + type + " is not a route type",
                        "give its number, or one of " + String.join(", ", ON_RAILS));
            }
        }
        return wanted;
    }

    private List<FeedRoute> named(ImportOptions options) {
        List<FeedRoute> ofAgencies = matching(
                "--agency",
                options.agencies(),
                List.copyOf(routes.values()),
                route -> route.agency() == null
                        ? List.of()
                        : List.of(route.agency().id(), route.agency().name()));
        return matching("--route", options.routes(), ofAgencies, FeedRoute::names);
    }

    private List<FeedRoute> matching(
            String option, List<String> wanted, List<FeedRoute> among, Function<FeedRoute, List<String>> names) {
        List<String> known = among.stream()
                .flatMap(route -> names.apply(route).stream())
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
        for (String name : wanted) {
            if (known.stream().noneMatch(name::equalsIgnoreCase)) {
                throw files.refusal(
                        option + " " + name + " matches no id or name in the feed", SpellingSuggestion.of(name, known));
            }
        }
        return among.stream()
                .filter(route -> wanted.isEmpty()
                        || names.apply(route).stream()
                                .anyMatch(name -> wanted.stream().anyMatch(name::equalsIgnoreCase)))
                .toList();
    }

    private BadInputException nothingChosen(List<FeedRoute> among) {
        List<String> kinds = among.stream()
                .map(route -> kind(usualType(route)))
                .distinct()
                .sorted()
                .toList();
        if (kinds.isEmpty()) {
            return files.refusal("routes.txt has no routes", "");
        }
        return files.refusal(
                "has no " + (types.equals(ON_RAILS) ? "railway" : String.join(" or ", types)) + " routes"
                        + (among.size() < routes.size() ? " among those chosen" : "") + ", only "
                        + String.join(" and ", kinds) + " routes",
                kinds.stream()
                        .filter(ON_RAILS::contains)
                        .findFirst()
                        .map(kind -> "take them with --route-type " + kind)
                        .orElse("Perron simulates railways"));
    }

    /** The extended type of a monorail lies among the urban railways', so it is a metro too. */
    private static boolean isOf(int type, String wanted) {
        return wanted.equalsIgnoreCase(kind(type))
                || wanted.equals(Integer.toString(type))
                || (Mode.of(type) == Mode.MONORAIL && wanted.equalsIgnoreCase("monorail"));
    }

    /** The basic route types, and the extended ones by their hundreds. */
    private static String kind(int type) {
        return switch (type < 100 ? type : type / 100 * 100) {
            case 2, 100, 300 -> "rail";
            case 1, 400, 500, 600 -> "metro";
            case 0, 5, 900 -> "tram";
            case 12 -> "monorail";
            case 7, 1400 -> "funicular";
            case 3, 11, 200, 700, 800 -> "bus";
            case 4, 1000, 1200 -> "ferry";
            default -> "type " + type;
        };
    }
}
