package perron.config.gtfs.assumptions;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import perron.config.document.Document;
import perron.config.document.Fields;
import perron.config.document.Value;
import perron.config.gtfs.feed.FeedRoutes;
import perron.config.gtfs.feed.ImportOptions;
import perron.config.gtfs.feed.Mode;
import perron.config.scenario.StockReader;
import perron.config.text.BadInputException;
import perron.config.text.InputProblem;
import perron.core.railway.net.Signalling;
import perron.core.railway.scenario.SpellingSuggestion;
import perron.core.railway.timetable.Stock;

/** Reads a file of assumptions. A route's values override its mode's, and those the ones at the top of the file. */
public final class AssumptionsFile {
    private static final List<String> TRACK = List.of(
            "headway_s",
            "min_block_m",
            "max_block_m",
            "setup_s",
            "release_s",
            "overlap_m",
            "throat_m",
            "turnout_kmh",
            "crossover_every",
            "wrong_line_kmh",
            "recovery_pct");
    private static final List<String> TRAINS = List.of("stock", "dwell_s", "turnaround_s", "layover_s", "priority");
    private static final List<String> MODE = join(TRACK, TRAINS);
    private static final List<String> ROUTE = join(List.of("route"), TRAINS);
    private static final List<String> TOP = join(
            MODE,
            join(Stream.of(Mode.values()).map(Mode::label).toList(), List.of("routes", "priorities", "rolling_stock")));
    private static final List<String> KINDS =
            Stream.of(ServiceKind.values()).map(ServiceKind::key).toList();

    private static final int MAX_SECONDS = 3600;
    private static final int MAX_BLOCK_M = 1_000_000;
    private static final int MAX_KMH = 500;
    private static final int MAX_PRIORITY = 100;

    private final StockReader stocks;

    private AssumptionsFile(StockReader stocks) {
        this.stocks = stocks;
    }

    /**
     * The assumptions of the file that the options name, or the usual ones if they name none.
     *
     * @throws BadInputException with all that is wrong in the file
     */
    public static Assumptions read(
            ImportOptions options, Collection<FeedRoutes.FeedRoute> routes, Consumer<InputProblem> warnings) {
        Path file = options.assumptions();
        Document document = file == null ? Document.of(Map.of()) : Document.read(file, options.encoding(), warnings);
        Fields top = document.root().fields("the assumptions", TOP);
        StockReader stocks = new StockReader(file == null ? Path.of("") : file, document::report, warnings);
        stocks.define(top.get("rolling_stock"));
        Assumptions assumptions = new AssumptionsFile(stocks).read(top, routes);
        if (!document.problems().isEmpty()) {
            throw new BadInputException(document.problems());
        }
        return assumptions;
    }

    private Assumptions read(Fields top, Collection<FeedRoutes.FeedRoute> routes) {
        Map<Mode, TrackAssumptions> track = new EnumMap<>(Mode.class);
        Map<Mode, TrainAssumptions> trains = new EnumMap<>(Mode.class);
        for (Mode mode : Mode.values()) {
            track.put(mode, track(top, TrackAssumptions.usual(mode)));
            trains.put(mode, trains(top, TrainAssumptions.usual(mode)));
            if (top.has(mode.label())) {
                Fields own = top.get(mode.label()).fields("the assumptions for " + mode.label(), MODE);
                track.compute(mode, (same, general) -> track(own, general));
                trains.compute(mode, (same, general) -> trains(own, general));
            }
        }
        return new Assumptions(track, trains, routes(top, routes, trains), priorities(top));
    }

    private static TrackAssumptions track(Fields fields, TrackAssumptions general) {
        int minBlockM = whole(fields, "min_block_m", 50, MAX_BLOCK_M, general.minBlockM());
        int maxBlockM = whole(fields, "max_block_m", 100, MAX_BLOCK_M, general.maxBlockM());
        if (minBlockM > maxBlockM && fields.has("min_block_m") && fields.has("max_block_m")) {
            fields.report("min_block_m", "is more than max_block_m", "give at most " + maxBlockM);
        }
        Signalling signalling = general.signalling();
        // A limit that is given moves the other, if that is only assumed and stands in its way.
        return new TrackAssumptions(
                whole(fields, "headway_s", 30, MAX_SECONDS, general.headwayS()),
                fields.has("min_block_m") ? minBlockM : Math.min(minBlockM, maxBlockM),
                fields.has("min_block_m") ? Math.max(minBlockM, maxBlockM) : maxBlockM,
                new Signalling(
                        whole(fields, "setup_s", 0, 120, signalling.setupS()),
                        whole(fields, "release_s", 0, 120, signalling.releaseS()),
                        whole(fields, "overlap_m", 0, 1000, signalling.overlapM())),
                whole(fields, "throat_m", 10, 1000, general.throatM()),
                whole(fields, "turnout_kmh", 5, MAX_KMH, general.turnoutKmh()),
                whole(fields, "crossover_every", 0, 1000, general.crossoverEvery()),
                whole(fields, "wrong_line_kmh", 0, MAX_KMH, general.wrongLineKmh()),
                whole(fields, "recovery_pct", 0, 50, general.recoveryPct()));
    }

    private TrainAssumptions trains(Fields fields, TrainAssumptions general) {
        Stock stock = fields.or("stock", stocks::nameOrDefinition, general.stock());
        // Stock that has no dwell or turnaround of its own takes that of its mode.
        boolean ownDwell = fields.has("stock") && stock.dwellS() != Stock.DEFAULT_DWELL_S;
        boolean ownTurnaround = stock.turnaroundS() != Stock.DEFAULT_TURNAROUND_S;
        return new TrainAssumptions(
                stock.withDwellS(
                                whole(fields, "dwell_s", 0, MAX_SECONDS, (ownDwell ? stock : general.stock()).dwellS()))
                        .withTurnaroundS(whole(
                                fields,
                                "turnaround_s",
                                0,
                                MAX_SECONDS,
                                (ownTurnaround ? stock : general.stock()).turnaroundS())),
                general.dwellIsGiven() || ownDwell || fields.has("dwell_s"),
                whole(fields, "layover_s", 0, 24 * MAX_SECONDS, general.layoverS()),
                fields.has("priority") ? Integer.valueOf(priority(fields.get("priority"))) : general.priority());
    }

    /** A route that several entries name takes the values of each in turn. */
    private Map<FeedRoutes.FeedRoute, Assumptions.OfRoute> routes(
            Fields top, Collection<FeedRoutes.FeedRoute> routes, Map<Mode, TrainAssumptions> byMode) {
        Map<FeedRoutes.FeedRoute, Assumptions.OfRoute> chosen = new LinkedHashMap<>();
        for (Fields entry : top.get("routes").mappings("a route's assumptions", ROUTE)) {
            for (Value name : entry.need("route").each(value -> value)) {
                for (FeedRoutes.FeedRoute route : named(name, routes)) {
                    Assumptions.OfRoute before = chosen.get(route);
                    TrainAssumptions general =
                            before == null ? requireNonNull(byMode.get(route.mode())) : before.trains();
                    chosen.put(route, new Assumptions.OfRoute(name.word(), trains(entry, general)));
                }
            }
        }
        return chosen;
    }

    private static List<FeedRoutes.FeedRoute> named(Value name, Collection<FeedRoutes.FeedRoute> routes) {
        String word = name.word();
        List<FeedRoutes.FeedRoute> named = routes.stream()
                .filter(route -> route.names().stream().anyMatch(word::equalsIgnoreCase))
                .toList();
        if (named.isEmpty()) {
            List<String> known = routes.stream()
                    .flatMap(route -> route.names().stream())
                    .distinct()
                    .toList();
            name.report(word + " matches no id or name of a route in the feed", SpellingSuggestion.of(word, known));
        }
        return named;
    }

    private static Map<ServiceKind, Integer> priorities(Fields top) {
        Fields given = top.orNull("priorities", value -> value.fields("the priorities", KINDS));
        Map<ServiceKind, Integer> priorities = new EnumMap<>(ServiceKind.class);
        for (ServiceKind kind : ServiceKind.values()) {
            priorities.put(
                    kind,
                    given == null
                            ? kind.usualPriority
                            : given.or(kind.key(), AssumptionsFile::priority, kind.usualPriority));
        }
        return priorities;
    }

    private static int priority(Value value) {
        return value.whole(-MAX_PRIORITY, MAX_PRIORITY);
    }

    private static int whole(Fields fields, String key, int least, int most, int otherwise) {
        return fields.or(key, value -> value.whole(least, most), otherwise);
    }

    private static List<String> join(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
