package perron.config.gtfs;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import perron.config.text.BadInputException;
import perron.core.scenario.Suggestion;

/** The agencies and routes of a feed, and which of them the user wants. */
final class FeedRoutes {
    record Agency(String id, String name) {}

    record FeedRoute(
            String id,
            String shortName,
            String longName,
            int type,
            @Nullable Agency agency) {
        Mode mode() {
            return Mode.of(type);
        }
    }

    private static final List<String> ON_RAILS = List.of("rail", "metro", "tram", "monorail", "funicular");

    private final FeedFiles files;
    private final Map<String, Agency> agencies = new LinkedHashMap<>();
    private final Map<String, FeedRoute> routes = new LinkedHashMap<>();
    private final Map<String, FeedRoute> chosen = new HashMap<>();
    private @Nullable ZoneId timezone;

    FeedRoutes(FeedFiles files, ImportOptions options, Ledger ledger) {
        this.files = files;
        files.rows("agency.txt", List.of(), this::readAgency);
        files.rows("routes.txt", List.of("route_id", "route_type"), row -> {
            FeedRoute route = new FeedRoute(
                    row.text("route_id"),
                    row.text("route_short_name"),
                    row.text("route_long_name"),
                    row.whole("route_type"),
                    agency(row.text("agency_id")));
            if (routes.putIfAbsent(route.id(), route) != null) {
                ledger.met(Ledger.Quirk.REPEATED_ROW, row.where());
            }
        });
        choose(options);
    }

    /** The zone in which all the feed's times are given, wherever its stops lie. */
    @Nullable
    ZoneId timezone() {
        return timezone;
    }

    boolean has(String routeId) {
        return routes.containsKey(routeId);
    }

    @Nullable
    FeedRoute chosen(String routeId) {
        return chosen.get(routeId);
    }

    private void readAgency(Row row) {
        String id = row.text("agency_id");
        agencies.putIfAbsent(id, new Agency(id, row.has("agency_name") ? row.text("agency_name") : id));
        if (timezone == null && row.has("agency_timezone")) {
            String zone = row.text("agency_timezone");
            try {
                timezone = ZoneId.of(zone);
            } catch (DateTimeException e) {
                timezone = ZoneId.of(ZoneId.getAvailableZoneIds().stream()
                        .filter(zone.replace(' ', '_')::equalsIgnoreCase)
                        .findAny()
                        .orElseThrow(() -> row.bad(
                                "agency_timezone",
                                "\"" + zone + "\" is not a time zone",
                                "write one such as Europe/Berlin")));
            }
        }
    }

    private @Nullable Agency agency(String id) {
        if (agencies.size() == 1) {
            return agencies.values().iterator().next();
        }
        return agencies.getOrDefault(id, id.isEmpty() ? null : new Agency(id, id));
    }

    private void choose(ImportOptions options) {
        // Whoever names a tram route wants it, without saying so twice.
        List<String> types = !options.routeTypes().isEmpty()
                ? options.routeTypes()
                : options.routes().isEmpty() ? ON_RAILS.subList(0, 2) : ON_RAILS;
        for (String type : types) {
            if (!type.matches("\\d{1,4}") && !ON_RAILS.contains(type.toLowerCase(Locale.ROOT))) {
                throw files.refusal(
                        "--route-type " + type + " is not a route type",
                        "give its number, or one of " + String.join(", ", ON_RAILS));
            }
        }
        List<FeedRoute> named = matching(
                "--agency",
                options.agencies(),
                List.copyOf(routes.values()),
                route -> route.agency() == null
                        ? List.of()
                        : List.of(route.agency().id(), route.agency().name()));
        named = matching(
                "--route", options.routes(), named, route -> List.of(route.id(), route.shortName(), route.longName()));
        for (FeedRoute route : named) {
            if (types.stream()
                    .anyMatch(type ->
                            type.equalsIgnoreCase(kind(route.type())) || type.equals(Integer.toString(route.type())))) {
                chosen.put(route.id(), route);
            }
        }
        if (chosen.isEmpty()) {
            throw nothingChosen(types, named);
        }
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
                        option + " " + name + " matches no id or name in the feed", Suggestion.of(name, known));
            }
        }
        return among.stream()
                .filter(route -> wanted.isEmpty()
                        || names.apply(route).stream()
                                .anyMatch(name -> wanted.stream().anyMatch(name::equalsIgnoreCase)))
                .toList();
    }

    private BadInputException nothingChosen(List<String> types, List<FeedRoute> among) {
        List<String> kinds = among.stream()
                .map(route -> kind(route.type()))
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

    /** The basic route types, and the extended ones by their hundreds. */
    private static String kind(int type) {
        return switch (type < 100 ? type : type / 100 * 100) {
            case 2, 100 -> "rail";
            case 1, 400 -> "metro";
            case 0, 5, 900 -> "tram";
            case 12 -> "monorail";
            case 7, 1400 -> "funicular";
            case 3, 11, 200, 700, 800 -> "bus";
            case 4, 1000, 1200 -> "ferry";
            default -> "type " + type;
        };
    }
}
