package perron.config.gtfs.sizing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import perron.config.gtfs.assumptions.Assumptions;
import perron.config.gtfs.feed.FeedHop;
import perron.config.gtfs.layout.ForkSite;
import perron.config.gtfs.layout.Link;
import perron.config.gtfs.layout.LinkGraph;
import perron.core.railway.id.StationId;

/** The links cut into sections at a choice of forks. */
final class SectionLayout {
    private static final int MIN_LINE_M = 20;

    private record Stem(ForkSite fork, Section out, Section in) {}

    private final LinkGraph graph;
    private final Assumptions assumptions;
    private final List<ForkSite> forks;
    /** By the station and the neighbour towards which it lies. */
    private final Map<FeedHop, Stem> stems = new HashMap<>();

    private final List<Section> sections = new ArrayList<>();
    private final Map<Section, Section> opposites = new HashMap<>();
    private final Map<FeedHop, List<Section>> legs = new HashMap<>();

    SectionLayout(LinkGraph graph, List<ForkSite> forks, Assumptions assumptions) {
        this.assumptions = assumptions;
        this.graph = graph;
        this.forks = forks;
        for (ForkSite fork : forks) {
            FeedHop outward = fork.branches().get(0).from(fork.station());
            Stem stem = new Stem(
                    fork,
                    new Section(
                            fork.station(),
                            fork.id(),
                            outward,
                            fork.stemM(),
                            ForkSite.JUNCTION_M,
                            fork.branches(),
                            assumptions),
                    new Section(
                            fork.id(),
                            fork.station(),
                            outward.reversed(),
                            fork.stemM(),
                            stationM(fork.station()),
                            fork.branches(),
                            assumptions));
            add(stem.out(), stem.in());
            fork.branches().forEach(link -> stems.put(link.from(fork.station()), stem));
        }
        graph.links().stream()
                .sorted(Comparator.comparing(link -> link.ends, FeedHop.BY_IDS))
                .forEach(link -> add(cut(link, link.ends), cut(link, link.ends.reversed())));
    }

    List<ForkSite> forks() {
        return forks;
    }

    List<Section> sections() {
        return sections;
    }

    Section opposite(Section section) {
        return requireNonNull(opposites.get(section));
    }

    /**
     * A layout with as many tracks as this one and no trains. It keeps the forks whose stems got by with one track each way;
     * at the others, routes part in the station's throat.
     */
    SectionLayout withForksThatSuffice() {
        SectionLayout next = new SectionLayout(graph, forksThatSuffice(), assumptions);
        Map<FeedHop, Integer> trackCounts = new HashMap<>();
        sections.stream()
                .filter(section -> !section.stem)
                .forEach(section -> trackCounts.put(section.heading, section.tracks.size()));
        for (Section section : next.sections) {
            while (!section.stem && section.tracks.size() < trackCounts.getOrDefault(section.heading, 1)) {
                section.tracks.add(new Section.LaidTrack(section));
            }
        }
        return next;
    }

    private List<ForkSite> forksThatSuffice() {
        return forks.stream()
                .filter(fork -> {
                    Stem stem = requireNonNull(stems.get(fork.branches().get(0).from(fork.station())));
                    return stem.out().tracks.size() == 1 && stem.in().tracks.size() == 1;
                })
                .toList();
    }

    int stationM(StationId station) {
        return graph.linksAt(station).stream()
                .mapToInt(link -> assumptions.stationM(link.mode))
                .max()
                .orElse(0);
    }

    /** The sections from one call to the next. */
    List<Section> leg(FeedHop hop) {
        List<Section> leg = legs.get(hop);
        if (leg == null) {
            leg = graph.steps(hop).stream()
                    .map(step -> requireNonNull(legs.get(step)))
                    .flatMap(List::stream)
                    .toList();
            legs.put(hop, leg);
        }
        return leg;
    }

    private void add(Section one, Section other) {
        sections.addAll(List.of(one, other));
        opposites.put(one, other);
        opposites.put(other, one);
    }

    private Section cut(Link link, FeedHop heading) {
        Stem near = stems.get(heading);
        Stem far = stems.get(heading.reversed());
        int stemsM = Stream.of(near, far)
                .filter(Objects::nonNull)
                .mapToInt(stem -> stem.out().lengthM)
                .sum();
        Section own = new Section(
                near == null ? heading.from() : near.fork().id(),
                far == null ? heading.to() : far.fork().id(),
                heading,
                Math.max(MIN_LINE_M, link.lengthM - stemsM - (stationM(heading.from()) + stationM(heading.to())) / 2),
                far == null ? stationM(heading.to()) : ForkSite.JUNCTION_M,
                List.of(link),
                assumptions);
        legs.put(
                heading,
                Stream.of(near == null ? null : near.out(), own, far == null ? null : far.in())
                        .filter(Objects::nonNull)
                        .toList());
        return own;
    }
}
