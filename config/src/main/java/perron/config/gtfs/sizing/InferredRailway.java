package perron.config.gtfs.sizing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import perron.config.gtfs.assumptions.Assumptions;
import perron.config.gtfs.feed.FeedHop;
import perron.config.gtfs.feed.FeedRoutes;
import perron.config.gtfs.feed.ImportLog;
import perron.config.gtfs.feed.Stops;
import perron.config.gtfs.feed.Trip;
import perron.config.gtfs.layout.Duty;
import perron.config.gtfs.layout.ForkSite;
import perron.config.gtfs.layout.LinkChain;
import perron.config.gtfs.layout.LinkGraph;
import perron.config.gtfs.layout.Sides;
import perron.config.gtfs.layout.UniqueIds;
import perron.core.railway.id.CompanyId;
import perron.core.railway.id.JourneyId;
import perron.core.railway.id.NodeId;
import perron.core.railway.id.PlaceId;
import perron.core.railway.id.StationId;
import perron.core.railway.net.Junction;
import perron.core.railway.net.Line;
import perron.core.railway.net.Route;
import perron.core.railway.net.Station;
import perron.core.railway.text.Words;
import perron.core.railway.timetable.Call;
import perron.core.railway.timetable.FeedStop;
import perron.core.railway.timetable.Journey;
import perron.core.railway.timetable.Train;

/** The net that a timetable needs, and its trains routed over that net. */
public final class InferredRailway {
    /** How many places an entry of the account names. */
    private static final int MAX_NAMED = 12;

    private final Stops stops;
    private final SectionLayout layout;
    private final List<TrackAllocation.DutyPassages> workings;
    private final LineBuilder lineBuilder;
    private final Map<StationId, StationBuilder> builders = new HashMap<>();
    private final List<Station> stations = new ArrayList<>();
    private final List<Junction> junctions = new ArrayList<>();
    private final List<Line> lines;
    /** How many conflicts were taken out at each place that has any. */
    private final Map<String, Integer> flyovers = new LinkedHashMap<>();

    public InferredRailway(
            Set<StationId> served,
            LinkGraph graph,
            Sides sides,
            List<Duty> duties,
            Stops stops,
            UniqueIds ids,
            Assumptions assumptions) {
        this.stops = stops;
        SectionLayout trial =
                new SectionLayout(graph, ForkSite.candidates(served, graph, sides, stops, ids), assumptions);
        // The first pass lays tracks as the day goes on; in the second the morning's trains can use them too.
        TrackAllocation.allocate(duties, trial, true);
        layout = trial.withForksThatSuffice();
        workings = TrackAllocation.allocate(duties, layout, false);
        lineBuilder = new LineBuilder(layout, ids);
        Set<StationId> depots = NodeVisit.depots(duties);
        Map<NodeId, List<NodeVisit>> visits = NodeVisit.all(workings, depots);
        Map<NodeId, List<Section>> leaving =
                layout.sections().stream().collect(Collectors.groupingBy(section -> section.from));
        for (ForkSite fork : layout.forks()) {
            JunctionBuilder builder = new JunctionBuilder(
                    fork,
                    leaving.getOrDefault(fork.id(), List.of()),
                    visits.getOrDefault(fork.id(), List.of()),
                    layout,
                    lineBuilder);
            junctions.add(builder.junction());
            flyovers.put(fork.id().value(), builder.flyovers());
        }
        Set<FeedHop> crossovers = LinkChain.all(graph, sides).stream()
                .flatMap(chain ->
                        chain
                                .crossovers(assumptions
                                        .track(chain.links().get(0).mode)
                                        .crossoverEvery())
                                .stream())
                .collect(Collectors.toSet());
        for (StationId id : served) {
            StationBuilder builder = new StationBuilder(
                    id,
                    leaving.getOrDefault(id, List.of()),
                    visits.getOrDefault(id, List.of()),
                    crossovers,
                    sides,
                    stops,
                    layout,
                    lineBuilder);
            builders.put(id, builder);
            stations.add(builder.station(depots.contains(id)));
            flyovers.merge(stops.name(id), builder.flyovers(), Integer::sum);
        }
        flyovers.values().removeIf(count -> count == 0);
        lines = lineBuilder.lines(stations, new SectionShapes(layout.forks(), stops));
    }

    public List<Station> stations() {
        return stations;
    }

    public List<Junction> junctions() {
        return junctions;
    }

    public List<Line> lines() {
        return lines;
    }

    public List<Train> trains() {
        List<Train> trains = new ArrayList<>();

        for (TrackAllocation.DutyPassages working : workings) {
            Duty duty = working.duty();
            Trip first = duty.trips().get(0);

            List<Journey> journeys = IntStream.range(0, duty.trips().size())
                    .mapToObj(i -> journey(working, i))
                    .toList();
            FeedRoutes.Agency agency = first.route().agency();
            trains.add(new Train(
                    duty.id(),
                    agency == null || agency.name().isEmpty() ? null : new CompanyId(agency.name()),
                    duty.priority(),
                    duty.stock(),
                    journeys));
        }
        return trains;
    }

    public void account(ImportLog log) {
        double routeM = 0;
        double trackM = 0;
        int widest = 0;
        for (Section section : layout.sections()) {
            routeM += section.lengthM / 2.0;
            trackM += section.lengthM / 2.0 * lineBuilder.abreast(section);
            widest = Math.max(widest, lineBuilder.abreast(section));
        }
        log.assumed(String.format(
                Locale.ROOT,
                "%,.0f km of route with %.2f tracks abreast on average and %d at most; %s, %s, %s.",
                routeM / 1000,
                trackM / routeM,
                widest,
                Words.count(junctions.size(), "junction"),
                Words.count(
                        stations.stream()
                                .mapToInt(station -> station.platforms().size())
                                .sum(),
                        "platform"),
                Words.count(lines().stream().mapToInt(Line::blocks).sum(), "block")));
        accountForSwitches(log);
        accountForPlatformCodes(log);
        int headOn = lineBuilder.headOn();
        if (headOn > 0) {
            log.assumed("The single track is as you marked it, but the timetable has " + Words.count(headOn, "meeting")
                    + " on it between stations: trains will be late.");
        }
        accountForLateness(log);
    }

    private void accountForSwitches(ImportLog log) {
        log.assumed("Throats at "
                + Words.count(
                        stations.stream()
                                .filter(station -> !station.throat().isEmpty())
                                .count(),
                        "station") + ", with "
                + Words.count(
                        builders.values().stream()
                                .mapToInt(StationBuilder::crossovers)
                                .sum(),
                        "crossover") + " besides those at termini and junctions.");
        if (!flyovers.isEmpty()) {
            log.assumed("Ways cross on the flat, but for "
                    + Words.count(
                            flyovers.values().stream().mapToInt(count -> count).sum(), "pair")
                    + " that the timetable needs at once, which a flyover or a parallel way parts: "
                    + some(flyovers.keySet()) + ".");
        }
    }

    private void accountForPlatformCodes(ImportLog log) {
        long given = 0;
        long moved = 0;
        Set<String> where = new LinkedHashSet<>();
        for (TrackAllocation.DutyPassages working : workings) {
            for (int t = 0; t < working.trips().size(); t++) {
                Trip trip = working.duty().trips().get(t);
                for (int call = 0; call <= trip.lastCall(); call++) {
                    String code = stops.platformCode(trip.calls().get(call));
                    given += code == null ? 0 : 1;
                    if (code != null && !code.equals(platform(working, t, call))) {
                        moved++;
                        where.add(stops.name(trip.calls().get(call).station()));
                    }
                }
            }
        }
        if (given > 0) {
            log.read("The feed's platform_code gives the platform of " + Words.count(given - moved, "call") + ".");
        }
        if (moved > 0) {
            log.mended(
                    "calls whose platform_code names a platform that another train holds, or not the one that the train leaves from next, given another: "
                            + Words.number(moved) + " (at " + some(where) + ")");
        }
    }

    private static String some(Set<String> names) {
        return names.stream().limit(MAX_NAMED).collect(Collectors.joining(", "))
                + (names.size() > MAX_NAMED ? " and " + Words.number(names.size() - MAX_NAMED) + " more" : "");
    }

    /** Reports lateness by the estimate that sized the track, which leaves out waits for platforms and junctions. */
    private void accountForLateness(ImportLog log) {
        long arrivals = 0;
        long late = 0;
        double worstS = 0;
        String worst = "";
        for (TrackAllocation.DutyPassages working : workings) {
            for (int t = 0; t < working.trips().size(); t++) {
                Trip trip = working.duty().trips().get(t);
                for (int call = 1; call <= trip.lastCall(); call++) {
                    Call planned = trip.calls().get(call);
                    List<SectionPassage> hop = working.trips().get(t).get(call - 1);
                    double lateS = planned.stops()
                            ? hop.get(hop.size() - 1).leaves()
                                    - planned.arrival().seconds()
                            : 0;
                    arrivals += planned.stops() ? 1 : 0;
                    late += lateS > FeedStop.ROUNDING_S ? 1 : 0;
                    if (lateS > worstS) {
                        worstS = lateS;
                        worst = "trip " + trip.id() + " at " + stops.name(planned.station());
                    }
                }
            }
        }
        if (late > 0) {
            log.late("The timetable cannot be kept on the track laid: about " + Words.number(late) + " of "
                    + Words.count(arrivals, "arrival") + " will be over a minute late (worst: " + worst + ", by "
                    + Words.duration(Math.round(worstS)) + ").");
        }
    }

    private Journey journey(TrackAllocation.DutyPassages working, int index) {
        Trip trip = working.duty().trips().get(index);
        List<List<SectionPassage>> hops = working.trips().get(index);
        List<PlaceId> route = new ArrayList<>(List.of(trip.origin()));
        for (List<SectionPassage> hop : hops) {
            for (SectionPassage passage : hop) {
                route.add(lineBuilder.id(passage.track));
                route.add(passage.section.to);
            }
        }
        List<Call> calls = new ArrayList<>(trip.calls().size());
        for (Call call : trip.calls()) {
            String platform = platform(working, index, calls.size());
            calls.add(platform == null ? call : call.onPlatform(platform));
        }
        return new Journey(new JourneyId(trip.id()), trip.day(), new Route(route), calls, trip.listed());
    }

    /** The platform that a call names; null where the train has no choice. */
    private @Nullable String platform(TrackAllocation.DutyPassages working, int trip, int call) {
        List<SectionPassage> hop = working.trips().get(trip).get(Math.max(0, call - 1));
        StationBuilder station = requireNonNull(
                builders.get(working.duty().trips().get(trip).calls().get(call).station()));
        return call == 0 ? station.before(hop.get(0)) : station.after(hop.get(hop.size() - 1));
    }
}
