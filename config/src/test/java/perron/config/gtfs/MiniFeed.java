package perron.config.gtfs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import perron.config.gtfs.feed.ImportOptions;
import perron.core.railway.time.Time;

/** A small feed in a few lines. Places are in kilometres east and north, and service "all" runs daily in 2026. */
public final class MiniFeed {
    public static final LocalDate MONDAY = LocalDate.of(2026, 1, 5);
    private static final double KM_A_DEGREE = 111.195;

    private final Path folder;
    private final Map<String, String> tables = new TreeMap<>();
    private int written;
    private int shapePoints;

    public MiniFeed(Path folder) {
        this.folder = folder;
        table("agency", "agency_id,agency_name,agency_timezone", "N,Northern,Europe/Copenhagen");
        table("routes", "route_id,agency_id,route_short_name,route_type", "R,N,Red,2");
        table(
                "calendar",
                "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date",
                "all,1,1,1,1,1,1,1,20260101,20261231");
        table("stops", "stop_id,stop_name,stop_lat,stop_lon,parent_station");
        table("trips", "trip_id,route_id,service_id,block_id,shape_id");
        table("stop_times", "trip_id,arrival_time,departure_time,stop_id,stop_sequence,pickup_type,drop_off_type");
        table("shapes", "shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence");
    }

    MiniFeed table(String name, String... lines) {
        return without(name).rows(name, lines);
    }

    public MiniFeed rows(String name, String... lines) {
        tables.merge(name, String.join("\n", lines) + "\n", String::concat);
        return this;
    }

    public MiniFeed without(String name) {
        tables.remove(name);
        return this;
    }

    public MiniFeed edit(UnaryOperator<String> change) {
        tables.replaceAll((name, text) -> change.apply(text));
        return this;
    }

    MiniFeed stop(String id, double east, double north) {
        return rows("stops", id + "," + id + " Town," + degrees(east, north) + ",");
    }

    MiniFeed stop(String id, String name, double east, double north, String parent) {
        return rows("stops", id + "," + name + "," + degrees(east, north) + "," + parent);
    }

    /** So many trips, an interval apart and numbered from 0, that take the same minutes from each stop to the next. */
    MiniFeed every(String stem, String fields, String first, int intervalMin, int count, int hopMin, String... stops) {
        for (int trip = 0; trip < count; trip++) {
            Time start = Time.of(first).plus(60 * trip * intervalMin);
            trip(
                    stem + trip,
                    fields,
                    IntStream.range(0, stops.length)
                            .mapToObj(i -> stops[i] + " " + start.plus(60 * i * hopMin))
                            .collect(Collectors.joining(", ")));
        }
        return this;
    }

    /** Stations eastwards, so many kilometres apart. */
    public MiniFeed line(double apart, String... ids) {
        for (int i = 0; i < ids.length; i++) {
            stop(ids[i], apart * i, 0);
        }
        return this;
    }

    /** Takes pairs of kilometres east and north. */
    MiniFeed shape(String id, double... points) {
        for (int i = 0; i < points.length; i += 2) {
            rows("shapes", id + "," + degrees(points[i], points[i + 1]) + "," + shapePoints++);
        }
        return this;
    }

    public MiniFeed trip(String id, String calls) {
        return trip(id, "R,all,,", calls);
    }

    /**
     * @param fields the route, service, block and shape
     * @param calls such as {@code A 08:00, B 08:05-08:06, C, D 08:15 1 1}, with the pickup and drop-off types last
     */
    MiniFeed trip(String id, String fields, String calls) {
        rows("trips", id + "," + fields);
        List<String> rows = new ArrayList<>();
        for (String call : calls.split(", ")) {
            String[] words = Arrays.copyOf((call + "    ").split(" ", -1), 4);
            List<String> times = Stream.of(words[1].split("-"))
                    .map(time -> time.length() == 5 ? time + ":00" : time)
                    .toList();
            rows.add(String.join(
                    ",",
                    id,
                    times.get(0),
                    times.get(times.size() - 1),
                    words[0],
                    "" + 10 * rows.size(),
                    words[2],
                    words[3]));
        }
        return rows("stop_times", rows.toArray(String[]::new));
    }

    Path write() {
        return write(StandardCharsets.UTF_8);
    }

    public Path write(Charset charset) {
        try {
            Path feed = Files.createTempDirectory(folder, "feed");
            for (Map.Entry<String, String> table : tables.entrySet()) {
                Files.writeString(feed.resolve(table.getKey() + ".txt"), table.getValue(), charset);
            }
            return feed;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A zip that holds the feed once under each prefix. */
    public Path zip(String... prefixes) throws IOException {
        Path zip = folder.resolve("feed" + written++ + ".zip");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
            for (String prefix : prefixes) {
                for (Map.Entry<String, String> table : tables.entrySet()) {
                    out.putNextEntry(new ZipEntry(prefix + table.getKey() + ".txt"));
                    out.write(table.getValue().getBytes(StandardCharsets.UTF_8));
                }
            }
        }
        return zip;
    }

    public Imported read() {
        return read(ImportOptions.of(MONDAY, 1));
    }

    Imported read(ImportOptions options) {
        return Imported.of(write(), options);
    }

    Imported assuming(String yaml) {
        try {
            return read(
                    ImportOptions.of(MONDAY, 1).assuming(Files.writeString(folder.resolve("assumptions.yaml"), yaml)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Imported single(String... stretches) {
        return read(new ImportOptions(MONDAY, 1, List.of(), List.of(), List.of(), List.of(stretches)));
    }

    /** Just off the equator, where a degree is as long either way. */
    private static String degrees(double east, double north) {
        return String.format(Locale.ROOT, "%.6f,%.6f", 0.5 + north / KM_A_DEGREE, 10 + east / KM_A_DEGREE);
    }
}
