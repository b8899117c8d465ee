package perron.config.gtfs.sizing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import perron.config.gtfs.feed.FeedHop;
import perron.config.gtfs.feed.Stops;
import perron.config.gtfs.layout.ForkSite;
import perron.config.gtfs.layout.Link;
import perron.config.gtfs.layout.Sides;
import perron.core.railway.id.LineId;
import perron.core.railway.id.StationId;
import perron.core.railway.net.Platform;
import perron.core.railway.net.Signalling;
import perron.core.railway.net.Station;
import perron.core.railway.net.ThroatWay;

/** One station: its platforms, and a throat at each side where trains turn, routes part or a crossover lies. */
final class StationBuilder {
    private final StationId id;
    private final Sides sides;
    private final Stops stops;
    private final SectionLayout layout;
    private final LineBuilder lines;
    private final Signalling signalling;
    private final PlatformBuilder platforms;
    /** The sections that leave the station, by side. */
    private final Map<Sides.Side, List<Section>> leaving;

    private final Set<Sides.Side> crossovers = new HashSet<>();
    private final List<ThroatBuilder> throats = new ArrayList<>();
    private final List<ThroatWay> ways = new ArrayList<>();
    private final Map<SectionPassage, String> arrivals = new HashMap<>();
    private final Map<SectionPassage, String> departures = new HashMap<>();

    /** @param wanted the ways out of stations beside which a crossover is due */
    StationBuilder(
            StationId id,
            List<Section> leaving,
            List<NodeVisit> visits,
            Set<FeedHop> wanted,
            Sides sides,
            Stops stops,
            SectionLayout layout,
            LineBuilder lines) {
        this.id = id;
        this.sides = sides;
        this.stops = stops;
        this.layout = layout;
        this.lines = lines;
        this.leaving =
                leaving.stream().collect(Collectors.groupingBy(this::side, LinkedHashMap::new, Collectors.toList()));
        this.signalling = Collections.max(
                leaving.stream().map(section -> section.assumed.atNodes()).toList(),
                Comparator.comparingInt(Signalling::marginS));
        this.platforms = new PlatformBuilder(visits, this::side, layout, stops, signalling.marginS());
        this.leaving.forEach((side, sections) -> {
            if (sections.size() > 1 || wanted.contains(sections.get(0).link.from(id))) {
                placeCrossover(side);
            }
        });
        layThroats();
        namePlatforms();
    }

    Station station(boolean depot) {
        List<Platform> built = new ArrayList<>();
        for (PlatformGroup group : platforms.groups()) {
            for (PlatformGroup.Berth berth : group.berths) {
                Stream<LineId> overSwitches = ways.stream()
                        .filter(way -> way.platform().equals(berth.id))
                        .map(ThroatWay::line);
                built.add(new Platform(
                        berth.id,
                        null,
                        Stream.concat(group.lines(lines).stream(), overSwitches)
                                .distinct()
                                .toList()));
            }
        }
        return new Station(
                        id,
                        stops.name(id),
                        stops.position(id),
                        layout.stationM(id),
                        built,
                        List.of(),
                        depot,
                        stops.aliases(id))
                .with(ways, signalling);
    }

    /** The platform planned for the end of a run; null where there is no choice. */
    @Nullable
    String after(SectionPassage passage) {
        return arrivals.get(passage);
    }

    @Nullable
    String before(SectionPassage passage) {
        return departures.get(passage);
    }

    int crossovers() {
        return crossovers.size();
    }

    int flyovers() {
        return throats.stream().mapToInt(ThroatBuilder::flyovers).sum();
    }

    private Sides.Side side(Section section) {
        return sides.of(section.link.from(id));
    }

    /**
     * A crossover on both sides would offer through trains the other direction's platform, and one at a side where
     * trains turn would let those stand in the through trains' way. So it goes on one side, where none turn.
     */
    private void placeCrossover(Sides.Side preferred) {
        if (!crossovers.contains(preferred.opposite())) {
            Stream.of(preferred, preferred.opposite())
                    .filter(side ->
                            leaving.getOrDefault(side, List.of()).stream().anyMatch(Section::hasWrongLine)
                                    && !turnsAt(side))
                    .findFirst()
                    .ifPresent(crossovers::add);
        }
    }

    private boolean turnsAt(Sides.Side side) {
        Predicate<Section> here = section -> side(section).equals(side);
        return platforms.groups().stream()
                .anyMatch(group ->
                        group.ins.stream().anyMatch(here) && group.outs.stream().anyMatch(here));
    }

    private void layThroats() {
        leaving.forEach((side, sections) -> {
            boolean whole = sections.size() > 1 || turnsAt(side);
            if (whole || crossovers.contains(side)) {
                List<Link> order = ForkSite.leftToRight(
                        id, sections.stream().map(section -> section.link).toList(), stops);
                throats.add(new ThroatBuilder(
                        sections.stream()
                                .sorted(Comparator.comparingInt(section -> order.indexOf(section.link)))
                                .toList(),
                        whole ? lines::ids : this::innerTrack,
                        platforms.groups(),
                        crossovers.contains(side),
                        Integer.toString(throats.size() + 10, Character.MAX_RADIX),
                        layout,
                        lines));
            }
        });
        if (!throats.isEmpty()) {
            platforms.replan(
                    (visit, berth) -> throats.stream()
                            .mapToInt(throat -> throat.overlapS(visit, berth))
                            .sum(),
                    stay -> throats.forEach(throat -> throat.plan(stay.visit, stay.group, stay.berth)));
            throats.forEach(throat -> ways.addAll(throat.settle()));
        }
    }

    /** A crossover by itself joins the two directions where they lie side by side. */
    private List<LineId> innerTrack(Section section) {
        return List.of(lines.id(section.tracks.get(section.tracks.size() - 1)));
    }

    private void namePlatforms() {
        for (PlatformBuilder.Stay stay : platforms.stays()) {
            // Beside a crossover a train that starts or ends here could take either platform.
            if (platforms.isNamed(stay) || (!crossovers.isEmpty() && !stay.visit.goesOn())) {
                SectionPassage in = stay.visit.in();
                SectionPassage out = stay.visit.out();
                if (in != null) {
                    arrivals.put(in, stay.berth.id);
                }
                if (out != null && (in == null || stay.berth.code != null)) {
                    departures.put(out, stay.berth.id);
                }
            }
        }
    }
}
