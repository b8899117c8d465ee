package perron.config.gtfs.feed;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import perron.config.text.Encoding;

/**
 * What to take from a feed. An empty list does not restrict anything.
 *
 * @param date the first service day; null for the feed's busiest
 * @param routes ids or names of routes
 * @param agencies ids or names of agencies
 * @param routeTypes numbers, or the words rail, metro, tram, monorail and funicular; by default rail and metro
 * @param singleTrack stretches as {@code FROM:TO}, by station id or name, or {@code all}
 * @param assumptions the file that says how to lay the track and what trains to run; null for the usual ones
 */
public record ImportOptions(
        @Nullable LocalDate date,
        int days,
        List<String> routes,
        List<String> agencies,
        List<String> routeTypes,
        List<String> singleTrack,
        Encoding encoding,
        @Nullable Path assumptions) {
    public ImportOptions {
        routes = List.copyOf(routes);
        agencies = List.copyOf(agencies);
        routeTypes = List.copyOf(routeTypes);
        singleTrack = List.copyOf(singleTrack);
    }

    public ImportOptions(
            @Nullable LocalDate date,
            int days,
            List<String> routes,
            List<String> agencies,
            List<String> routeTypes,
            List<String> singleTrack) {
        this(date, days, routes, agencies, routeTypes, singleTrack, Encoding.DETECTED, null);
    }

    public ImportOptions in(Encoding other) {
        return new ImportOptions(date, days, routes, agencies, routeTypes, singleTrack, other, assumptions);
    }

    public ImportOptions assuming(@Nullable Path file) {
        return new ImportOptions(date, days, routes, agencies, routeTypes, singleTrack, encoding, file);
    }

    /** Every train on so many days. */
    public static ImportOptions of(@Nullable LocalDate date, int days) {
        return new ImportOptions(date, days, List.of(), List.of(), List.of(), List.of());
    }
}
