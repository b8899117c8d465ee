package perron.config.gtfs.sizing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import perron.config.gtfs.feed.Polyline;
import perron.config.gtfs.feed.Stops;
import perron.config.gtfs.layout.ForkSite;
import perron.core.railway.id.NodeId;
import perron.core.railway.id.StationId;
import perron.core.railway.net.Coordinates;

/** The course of a section on the map, cut from the shape of its link. */
final class SectionShapes {
    /** A shape keeps only the points without which it would stray further than this. */
    private static final double TOLERANCE_M = 15;

    private final Stops stops;
    private final Map<NodeId, ForkSite> forks = new HashMap<>();

    SectionShapes(List<ForkSite> forks, Stops stops) {
        this.stops = stops;
        forks.forEach(fork -> this.forks.put(fork.id(), fork));
    }

    /** From the start of the section to its end; empty if the feed has no shape there. */
    List<Coordinates> of(Section section) {
        ForkSite near = forks.get(section.from);
        ForkSite far = forks.get(section.to);
        Coordinates start = near == null ? stops.position((StationId) section.from) : near.coordinates();
        Coordinates end = far == null ? stops.position((StationId) section.to) : far.coordinates();
        Polyline shape = section.link.shapeFrom(section.heading.from());
        if (shape == null || start == null || end == null) {
            return List.of();
        }
        double fromM = near == null ? 0 : along(shape, near, section);
        double toM = far == null ? shape.lengthM() : along(shape, far, section);
        List<Coordinates> points =
                new ArrayList<>(shape.part(fromM, Math.max(fromM, toM)).simplified(TOLERANCE_M));
        // The line must meet its stations, which seldom lie exactly on the feed's shape.
        points.set(0, start);
        points.set(points.size() - 1, end);
        return points;
    }

    private static double along(Polyline shape, ForkSite fork, Section section) {
        double outM = Math.min(shape.lengthM(), fork.stemM() + section.mode.stationM() / 2.0);
        return fork.station().equals(section.heading.from()) ? outM : shape.lengthM() - outM;
    }
}
