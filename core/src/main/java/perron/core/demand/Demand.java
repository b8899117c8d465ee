package perron.core.demand;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import perron.core.channel.Cast;
import perron.core.fault.Fault;
import perron.core.id.PassengerId;
import perron.core.id.TravellerId;
import perron.core.net.Station;
import perron.core.planner.Planner;
import perron.core.ticket.Weight;
import perron.core.time.Chronology;
import perron.core.time.Time;

/**
 * Everybody and everything that travels in a run (items 2c and 2d). Passengers in bulk are not stored: each is worked
 * out from the seed and its id when it is wanted. Those of flows are {@code p1}, {@code p2} and so on, and those of a
 * crowd have the fault's id before their number, as in {@code F1-1}.
 */
public final class Demand {
    private static final Pattern NUMBERED = Pattern.compile("(.*\\D)([1-9]\\d{0,17})", Pattern.DOTALL);

    private record Listed(TravellerId id, Time at, Errand errand) {}

    private record Member(Cohort cohort, int index) {}

    private final Map<String, Listed> listed = new HashMap<>();
    private final List<Cast.Entry> listedStarts;
    private final Map<String, NavigableMap<Long, Cohort>> cohorts = new TreeMap<>();
    private final Pairs pairs;

    /**
     * @param planner for passengers
     * @param taken the ids of the railway's other parts, which no drawn passenger gets
     */
    public Demand(Sources sources, Planner planner, List<Station> stations, Stream<String> taken, long seed) {
        pairs = new Pairs(planner, stations);
        sources.passengers().forEach(one -> list(one.id(), one.at(), new Errand(one.from(), one.to(), 0, null)));
        for (Goods goods : sources.goods()) {
            list(goods.id(), goods.at(), new Errand(goods.from(), goods.to(), Weight.kg(goods.tonnes()), null));
        }
        listedStarts = listed.values().stream()
                .map(one -> new Cast.Entry(one.at(), one.id()))
                .sorted(Comparator.comparing(Cast.Entry::time).thenComparing(Cast.Entry::part))
                .toList();
        if (sources.flows().isEmpty() && sources.crowds().isEmpty()) {
            return;
        }
        Set<String> prefixes = new HashSet<>();
        Stream.concat(taken, listed.keySet().stream())
                .map(NUMBERED::matcher)
                .filter(Matcher::matches)
                .forEach(id -> prefixes.add(id.group(1)));
        Rush rush = new Rush(planner.hops());
        add(sources.flows(), unused("p", prefixes), seed, rush);
        for (Fault.Crowd crowd : sources.crowds()) {
            Flow flow = new Flow(
                    crowd.station(),
                    crowd.destination(),
                    crowd.span().from(),
                    crowd.span().until(),
                    crowd.passengers());
            add(List.of(flow), unused(crowd.id() + "-", prefixes), seed, rush);
        }
    }

    /** Where demand comes from. */
    public record Sources(List<Passenger> passengers, List<Flow> flows, List<Fault.Crowd> crowds, List<Goods> goods) {
        public boolean hasPassengers() {
            return !passengers.isEmpty() || !flows.isEmpty() || !crowds.isEmpty();
        }
    }

    public Optional<TravellerId> find(String id) {
        Listed one = listed.get(id);
        return one != null ? Optional.of(one.id()) : member(id).map(member -> new PassengerId(id));
    }

    public Errand errand(TravellerId id) {
        Listed one = listed.get(id.value());
        if (one != null) {
            return one.errand();
        }
        Member member = member(id.value()).orElseThrow(() -> new NoSuchElementException(id + " does not travel"));
        Cohort cohort = member.cohort();
        return pairs.draw(cohort.flow(), cohort.time(member.index()), cohort.random(member.index()));
    }

    /** Every traveller's first turn, in order of time. It takes memory for each flow, and none for each of its passengers. */
    public Iterator<Cast.Entry> entries() {
        List<Iterator<Cast.Entry>> streams = new ArrayList<>(List.of(listedStarts.iterator()));
        for (NavigableMap<Long, Cohort> series : cohorts.values()) {
            for (Cohort cohort : series.values()) {
                streams.add(new Members(cohort));
            }
        }
        return new Chronology<>(streams, Cast.Entry::time);
    }

    private void list(TravellerId id, Time at, Errand errand) {
        listed.put(id.value(), new Listed(id, at, errand));
    }

    private void add(List<Flow> flows, String prefix, long seed, Rush rush) {
        NavigableMap<Long, Cohort> series = new TreeMap<>();
        long number = 1;
        for (Flow flow : flows) {
            if (flow.passengers() > 0) {
                series.put(number, new Cohort(flow, prefix, number, seed, rush, pairs));
                number += flow.passengers();
            }
        }
        cohorts.put(prefix, series);
    }

    private static String unused(String wanted, Set<String> prefixes) {
        String prefix = wanted;
        while (!prefixes.add(prefix)) {
            prefix += "-";
        }
        return prefix;
    }

    private Optional<Member> member(String id) {
        Matcher numbered = NUMBERED.matcher(id);
        NavigableMap<Long, Cohort> series = numbered.matches() ? cohorts.get(numbered.group(1)) : null;
        if (series == null || series.isEmpty()) {
            return Optional.empty();
        }
        long number = Long.parseLong(numbered.group(2));
        Cohort cohort = requireNonNull(series.floorEntry(number)).getValue();
        long index = number - cohort.firstNumber();
        return index < cohort.flow().passengers() ? Optional.of(new Member(cohort, (int) index)) : Optional.empty();
    }

    private static final class Members implements Iterator<Cast.Entry> {
        private final Cohort cohort;
        private int index;

        Members(Cohort cohort) {
            this.cohort = cohort;
        }

        @Override
        public boolean hasNext() {
            return index < cohort.flow().passengers();
        }

        @Override
        public Cast.Entry next() {
            Cast.Entry start = new Cast.Entry(cohort.time(index), cohort.id(index));
            index++;
            return start;
        }
    }
}
