package perron.config.gtfs.sizing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToIntBiFunction;
import org.jspecify.annotations.Nullable;
import perron.config.gtfs.feed.Stops;
import perron.config.gtfs.layout.Sides;

/**
 * The platforms of one station. They come in groups, one for each way of going through it or turning in it, and each
 * group has as many as it holds trains at once. The platforms that the feed names are among them.
 */
final class PlatformBuilder {
    /** A train waits this long for a platform before another is built. */
    private static final int WAIT_S = 15;

    private record Movement(Sides.Side in, Sides.Side out) {}

    /** A visit with the platform that is planned for it. */
    static final class Stay {
        final NodeVisit visit;
        final PlatformGroup group;
        /** Whether it is at the platform that the feed gives it. */
        final boolean published;

        PlatformGroup.Berth berth;

        private Stay(NodeVisit visit, PlatformGroup group, PlatformGroup.Berth berth, boolean published) {
            this.visit = visit;
            this.group = group;
            this.berth = berth;
            this.published = published;
        }
    }

    private final Function<Section, Sides.Side> side;
    private final SectionLayout layout;
    private final int marginS;
    private final Map<Movement, PlatformGroup> byMovement = new LinkedHashMap<>();
    private final Map<String, PlatformGroup> byCode =
            new TreeMap<>(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()));
    private final List<PlatformGroup> groups;
    private final List<Stay> stays = new ArrayList<>();

    /**
     * @param side the side of this station at which a section starts or ends
     * @param marginS the time from one train's clearing a platform to the next one's being granted it
     */
    PlatformBuilder(
            List<NodeVisit> visits,
            Function<Section, Sides.Side> side,
            SectionLayout layout,
            Stops stops,
            int marginS) {
        this.side = side;
        this.layout = layout;
        this.marginS = marginS;
        visits.stream().filter(NodeVisit::goesOn).forEach(this::choices);
        // What can be done one way can be done the other, which on single track makes each station a passing loop.
        for (PlatformGroup group : List.copyOf(byMovement.values())) {
            List<Section> outs = List.copyOf(group.outs);
            List.copyOf(group.ins).forEach(in -> outs.forEach(out -> join(layout.opposite(out), layout.opposite(in))));
        }
        visits.forEach(visit -> noteCode(visit, visit.platformCode(stops)));
        byCode.forEach((code, group) -> group.berths.add(new PlatformGroup.Berth(code)));
        // The feed's platforms are booked first, so that no other train is planned onto one when its own is due.
        List<NodeVisit> others = new ArrayList<>();
        for (NodeVisit visit : visits) {
            if (!assignAsPublished(visit, visit.platformCode(stops))) {
                others.add(visit);
            }
        }
        others.forEach(this::assign);
        this.groups = byMovement.values().stream().distinct().toList();
        number();
    }

    List<PlatformGroup> groups() {
        return groups;
    }

    List<Stay> stays() {
        return stays;
    }

    /** Whether calls name this stay's platform. They need not where a train has no choice. */
    boolean isNamed(Stay stay) {
        return stay.berth.code != null || stay.group.berths.size() > 1 || groups.size() > 2;
    }

    /**
     * Plans the stays again, each on the free platform of its group that costs least.
     *
     * @param planned is told of each stay once its platform is settled
     */
    void replan(ToIntBiFunction<NodeVisit, PlatformGroup.Berth> cost, Consumer<Stay> planned) {
        groups.forEach(group -> group.berths.forEach(PlatformGroup.Berth::clear));
        for (Stay stay : stays) {
            if (!stay.published && stay.group.berths.size() > 1) {
                Comparator<PlatformGroup.Berth> order =
                        Comparator.comparingInt(berth -> berth.waitS(stay.visit, marginS));
                // A train with no call here cannot be told a platform, and takes the first that is free.
                stay.berth = Collections.min(
                        stay.group.berths,
                        stay.visit.call() == null
                                ? order
                                : order.thenComparingInt(berth -> cost.applyAsInt(stay.visit, berth)));
            }
            stay.berth.hold(stay.visit);
            planned.accept(stay);
        }
    }

    private PlatformGroup join(Section in, Section out) {
        PlatformGroup group = byMovement.computeIfAbsent(
                new Movement(side.apply(in), side.apply(out)), movement -> new PlatformGroup());
        group.ins.add(in);
        group.outs.add(out);
        return group;
    }

    /** Groups that the feed has share a platform become one, so that their platforms stay interchangeable. */
    private void noteCode(NodeVisit visit, @Nullable String code) {
        if (code == null) {
            return;
        }
        List<PlatformGroup> choices = choices(visit);
        PlatformGroup group = byCode.computeIfAbsent(code, unseen -> choices.get(0));
        if (!choices.contains(group)) {
            PlatformGroup merged = choices.get(0);
            group.ins.addAll(merged.ins);
            group.outs.addAll(merged.outs);
            byMovement.replaceAll((movement, own) -> own == merged ? group : own);
            byCode.replaceAll((other, own) -> own == merged ? group : own);
        }
    }

    private boolean assignAsPublished(NodeVisit visit, @Nullable String code) {
        PlatformGroup group = code == null ? null : byCode.get(code);
        if (group == null) {
            return false;
        }
        PlatformGroup.Berth berth = group.berths.stream()
                .filter(own -> Objects.equals(code, own.code))
                .findFirst()
                .orElseThrow();
        if (berth.waitS(visit, marginS) > TrackAllocation.TOLERANCE_S) {
            return false;
        }
        book(new Stay(visit, group, berth, true));
        return true;
    }

    private void assign(NodeVisit visit) {
        List<PlatformGroup> choices = choices(visit);
        Stay best = null;
        int leastS = WAIT_S + 1;
        for (PlatformGroup group : choices) {
            for (PlatformGroup.Berth berth : group.berths) {
                int waitS = berth.waitS(visit, marginS);
                if (waitS < leastS) {
                    leastS = waitS;
                    best = new Stay(visit, group, berth, false);
                }
            }
        }
        if (best == null) {
            PlatformGroup group = choices.stream()
                    .filter(own -> own.berths.isEmpty())
                    .findFirst()
                    .orElse(choices.get(0));
            best = new Stay(visit, group, new PlatformGroup.Berth(null), false);
            group.berths.add(best.berth);
        }
        book(best);
    }

    private void book(Stay stay) {
        stay.berth.hold(stay.visit);
        stays.add(stay);
    }

    /** A train that only starts or ends here may use any group that its line reaches. */
    private List<PlatformGroup> choices(NodeVisit visit) {
        if (visit.in() != null && visit.out() != null) {
            return List.of(join(visit.in().section, visit.out().section));
        }
        Section in = visit.in() != null ? visit.in().section : layout.opposite(requireNonNull(visit.out()).section);
        Section out = layout.opposite(in);
        List<PlatformGroup> reached = byMovement.values().stream()
                .filter(group -> visit.in() != null ? group.ins.contains(in) : group.outs.contains(out))
                .toList();
        return reached.isEmpty() ? List.of(join(in, out)) : reached;
    }

    /** A platform has its code, or else the first number that no other has. */
    private void number() {
        int number = 0;
        for (PlatformGroup group : groups) {
            while (group.berths.size() < group.throughTracks()) {
                group.berths.add(new PlatformGroup.Berth(null));
            }
            for (PlatformGroup.Berth berth : group.berths) {
                if (berth.code == null) {
                    do {
                        berth.id = Integer.toString(++number);
                    } while (byCode.containsKey(berth.id));
                } else {
                    berth.id = berth.code;
                }
            }
        }
    }
}
