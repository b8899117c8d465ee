package perron.config.gtfs.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import perron.config.gtfs.feed.Mode;
import perron.config.gtfs.feed.Polyline;
import perron.config.gtfs.feed.Stops;
import perron.core.railway.id.JunctionId;
import perron.core.railway.id.StationId;
import perron.core.railway.net.Coordinates;

/**
 * A place beyond a station where routes part.
 *
 * @param branches from left to right, as seen from the station
 * @param stemM the length of the track that they share, from the station to the junction
 */
public record ForkSite(
        JunctionId id,
        StationId station,
        List<Link> branches,
        int stemM,
        @Nullable Coordinates coordinates) {
    public static final int JUNCTION_M = 40;
    /** Two shapes this far apart are on different routes. */
    private static final double APART_M = 80;

    private static final int STEPS = 200;
    /** The stem and the junction take no more than this share of a branch, which may fork at its other end too. */
    private static final double MAX_SHARE = 0.4;

    /** Every side of a station that has several links and room for a junction before the next stations. */
    public static List<ForkSite> candidates(
            Set<StationId> stations, LinkGraph graph, Sides sides, Stops stops, UniqueIds ids) {
        List<ForkSite> forks = new ArrayList<>();
        for (StationId station : stations) {
            Map<Sides.Side, List<Link>> bySide = graph.linksAt(station).stream()
                    .collect(Collectors.groupingBy(
                            link -> sides.of(link.from(station)), LinkedHashMap::new, Collectors.toList()));
            bySide.forEach((side, links) -> {
                Mode mode = links.get(0).mode;
                double roomM = MAX_SHARE
                                * (links.stream()
                                                .mapToInt(link -> link.lengthM)
                                                .min()
                                                .orElseThrow()
                                        - Mode.RAIL.stationM())
                        - JUNCTION_M;
                if (links.size() > 1 && !sides.reversesAt(side) && roomM >= mode.stationM()) {
                    int stemM = (int)
                            Math.min(roomM, Math.max(2 * mode.stationM(), sharedM(station, links) - mode.stationM()));
                    forks.add(place(new JunctionId(ids.unique(station + ".jn")), station, links, stemM, stops));
                }
            });
        }
        return forks;
    }

    /** Links at one side of a station from left to right, as seen from it; as they are if a position is unknown. */
    public static List<Link> leftToRight(StationId station, List<Link> links, Stops stops) {
        Coordinates here = stops.position(station);
        List<Coordinates> ends = ends(station, links, stops);
        if (here == null || ends.size() < links.size()) {
            return links;
        }
        double ahead = Polyline.bearing(here, ends.get(0));
        return links.stream()
                .sorted(Comparator.comparingDouble(link ->
                        Math.IEEEremainder(Polyline.bearing(here, ends.get(links.indexOf(link))) - ahead, 2 * Math.PI)))
                .toList();
    }

    private static List<Coordinates> ends(StationId station, List<Link> links, Stops stops) {
        return links.stream()
                .map(link -> stops.position(link.otherEnd(station)))
                .filter(Objects::nonNull)
                .toList();
    }

    private static ForkSite place(JunctionId id, StationId station, List<Link> links, int stemM, Stops stops) {
        Coordinates here = stops.position(station);
        List<Coordinates> ends = ends(station, links, stops);
        if (here == null || ends.size() < links.size()) {
            return new ForkSite(id, station, links, stemM, null);
        }
        double outM = stemM + links.get(0).mode.stationM() / 2.0;
        Coordinates mean = here;
        for (int i = 0; i < links.size(); i++) {
            Polyline polyline = links.get(i).shapeFrom(station);
            Coordinates at = polyline != null
                    ? polyline.at(outM)
                    : Polyline.between(here, ends.get(i), outM / links.get(i).lengthM);
            mean = Polyline.between(mean, at, 1.0 / (i + 1));
        }
        return new ForkSite(id, station, leftToRight(station, links, stops), stemM, mean);
    }

    /** How far the shapes of all the links stay together; 0 without shapes. */
    private static double sharedM(StationId station, List<Link> links) {
        List<Polyline> courses = links.stream()
                .map(link -> link.shapeFrom(station))
                .filter(Objects::nonNull)
                .toList();
        if (courses.size() < links.size()) {
            return 0;
        }
        double shortest = courses.stream().mapToDouble(Polyline::lengthM).min().orElseThrow();
        for (int step = 1; step < STEPS; step++) {
            double metres = shortest * step / STEPS;
            Coordinates on = courses.get(0).at(metres);
            if (courses.stream()
                    .skip(1)
                    .anyMatch(polyline -> polyline.foot(on, 0).offM() > APART_M)) {
                return metres;
            }
        }
        return shortest;
    }
}
