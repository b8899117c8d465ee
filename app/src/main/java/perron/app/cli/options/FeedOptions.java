package perron.app.cli.options;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import perron.config.gtfs.GtfsImport;
import perron.config.gtfs.feed.ImportOptions;
import perron.config.text.BadInputException;
import perron.config.text.Encoding;
import perron.config.text.InputProblem;
import perron.config.text.SpellingException;
import perron.config.text.TimeSpelling;
import perron.core.railway.scenario.Scenario;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What to take from a GTFS feed, for every command that reads one. */
public final class FeedOptions {
    /** For more days than this, one is imported first to learn their size. */
    private static final int MAX_DAYS_UNCHECKED = 60;

    @Option(
            names = "--date",
            order = HelpOrder.FEED,
            paramLabel = "DATE",
            converter = DateConverter.class,
            description = "GTFS: the service day, as 2026-01-31. By default the feed's busiest.")
    private @Nullable LocalDate date;

    @Option(
            names = "--route",
            order = HelpOrder.FEED,
            paramLabel = "ROUTE",
            description = "GTFS: only this route, by id or name. May be repeated.")
    private List<String> routes = new ArrayList<>();

    @Option(
            names = "--agency",
            order = HelpOrder.FEED,
            paramLabel = "AGENCY",
            description = "GTFS: only this agency, by id or name. May be repeated.")
    private List<String> agencies = new ArrayList<>();

    @Option(
            names = "--route-type",
            order = HelpOrder.FEED,
            paramLabel = "TYPE",
            split = ",",
            description = "GTFS: rail, metro, tram, monorail, funicular or a route_type number. By default rail,metro.")
    private List<String> routeTypes = new ArrayList<>();

    @Option(
            names = "--single-track",
            order = HelpOrder.FEED,
            paramLabel = "FROM:TO",
            description = "GTFS: one track between these stations, by id or name, or 'all'. May be repeated.")
    private List<String> singleTrack = new ArrayList<>();

    @Option(
            names = "--assumptions",
            order = HelpOrder.FEED,
            paramLabel = "FILE",
            description = "GTFS: a YAML file that sets the headway, block length, dwell, stock and so on.")
    private @Nullable Path assumptions;

    @Mixin
    private EncodingOption encoding = new EncodingOption();

    private @Nullable LocalDate trialDate;

    Encoding encoding() {
        return encoding.value();
    }

    /** Whether any of these options was given. They mean nothing for a scenario file. */
    boolean given() {
        return !options(1).equals(ImportOptions.of(null, 1).in(encoding()));
    }

    void dateByDefault(LocalDate otherwise) {
        date = date == null ? otherwise : date;
    }

    boolean tryDate(@Nullable LocalDate day) {
        trialDate = day;
        return date == null;
    }

    public GtfsImport read(Path feed, int days, Consumer<InputProblem> warnings) {
        if (days > MAX_DAYS_UNCHECKED) {
            firstDay(feed).ifPresent(day -> DayCount.requireWithinLimit(feed, day, days));
        }
        return GtfsImport.of(feed, options(days), warnings);
    }

    /** Empty if the first day cannot be imported. The import of all the days then reports the problem. */
    private Optional<Scenario> firstDay(Path feed) {
        try {
            return Optional.of(GtfsImport.of(feed, options(1), warning -> {}).scenario());
        } catch (BadInputException refused) {
            return Optional.empty();
        }
    }

    GtfsImport readEndless(Path feed, Consumer<InputProblem> warnings) {
        return GtfsImport.endless(feed, options(1), warnings);
    }

    private ImportOptions options(int days) {
        return new ImportOptions(
                date == null ? trialDate : date,
                days,
                routes,
                agencies,
                routeTypes,
                singleTrack,
                encoding(),
                assumptions);
    }

    static final class DateConverter implements CommandLine.ITypeConverter<LocalDate> {
        @Override
        public LocalDate convert(String text) {
            try {
                return TimeSpelling.date(text);
            } catch (SpellingException e) {
                throw new CommandLine.TypeConversionException(e.getMessage());
            }
        }
    }
}
