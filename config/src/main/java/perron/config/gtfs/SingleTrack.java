package perron.config.gtfs;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import perron.config.text.BadInputException;
import perron.config.text.InputProblem;
import perron.core.id.StationId;
import perron.core.scenario.Suggestion;

/** Marks the stretches that the user knows to be single track. */
final class SingleTrack {
    private final LinkGraph graph;
    private final Set<StationId> stations;
    private final Stops stops;

    SingleTrack(LinkGraph graph, Set<StationId> stations, Stops stops) {
        this.graph = graph;
        this.stations = stations;
        this.stops = stops;
    }

    void mark(String stretch) {
        if (stretch.equalsIgnoreCase("all")) {
            graph.links().forEach(link -> link.single = true);
            return;
        }
        List<StationId> path = graph.shortest(ends(stretch), Double.POSITIVE_INFINITY, link -> true, station -> true);
        if (path.size() < 2) {
            throw bad("no track joins the ends of " + stretch, "name two stations on one railway");
        }
        graph.links(path).forEach(link -> link.single = true);
    }

    /** Ids may hold colons of their own, so every colon is tried. */
    private Hop ends(String stretch) {
        String unknown = null;
        for (int colon = stretch.indexOf(':'); colon >= 0; colon = stretch.indexOf(':', colon + 1)) {
            String from = stretch.substring(0, colon).strip();
            String to = stretch.substring(colon + 1).strip();
            if (!named(from).isEmpty() && !named(to).isEmpty()) {
                return new Hop(only(from), only(to));
            }
            unknown =
                    !named(from).isEmpty() ? to : unknown == null || !named(to).isEmpty() ? from : unknown;
        }
        if (unknown == null) {
            throw bad("\"" + stretch + "\" is not a stretch", "write FROM:TO with two stations, or all");
        }
        List<String> known = stations.stream()
                .flatMap(station -> Stream.of(station.value(), stops.name(station)))
                .distinct()
                .toList();
        throw bad("no train calls at a station \"" + unknown + "\"", Suggestion.of(unknown, known));
    }

    private List<StationId> named(String text) {
        StationId byId = stops.stationOf(text);
        return byId != null && stations.contains(byId)
                ? List.of(byId)
                : stations.stream()
                        .filter(station -> stops.name(station).equalsIgnoreCase(text))
                        .toList();
    }

    private StationId only(String text) {
        List<StationId> found = named(text);
        if (found.size() > 1) {
            throw bad("several stations are called " + text, "give one of the ids " + found);
        }
        return found.get(0);
    }

    private static BadInputException bad(String cause, String mend) {
        return new BadInputException(new InputProblem("", 0, "--single-track", cause, mend));
    }
}
