package perron.config.gtfs.sizing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import perron.config.gtfs.assumptions.TrackAssumptions;
import perron.config.gtfs.layout.ForkSite;
import perron.core.railway.id.LineId;
import perron.core.railway.net.Junction;
import perron.core.railway.net.JunctionWay;
import perron.core.railway.net.Way;

/**
 * Turns a fork into a junction. Trains keep to the right, and cross on the flat unless the timetable needs a flyover.
 *
 * <pre>
 *              ,----- left branch, in
 *             /  ,--- left branch, out
 * stem in  --a--x---- right branch, in
 *              /
 * stem out ---b------ right branch, out
 * </pre>
 */
final class JunctionBuilder {
    private static final String STEM_IN = "a";
    private static final String STEM_OUT = "b";

    private final ForkSite fork;
    private final LineBuilder lines;
    private final Section inward;
    private final LineId stemIn;
    private final LineId stemOut;
    private final SwitchArea area = new SwitchArea();
    private final Map<Way, SwitchArea.LaidWay> ways = new LinkedHashMap<>();

    /** @param leaving the sections that start at the fork */
    JunctionBuilder(
            ForkSite fork, List<Section> leaving, List<NodeVisit> visits, SectionLayout layout, LineBuilder lines) {
        this.fork = fork;
        this.lines = lines;
        this.inward =
                leaving.stream().filter(section -> section.stem).findFirst().orElseThrow();
        this.stemIn = lines.ids(inward).get(0);
        this.stemOut = lines.ids(layout.opposite(inward)).get(0);
        List<Section> branches =
                leaving.stream().filter(section -> !section.stem).toList();
        ToIntFunction<Section> trains =
                branch -> branch.trains() + layout.opposite(branch).trains();
        Section main = Collections.max(branches, Comparator.comparingInt(trains));
        branches.forEach(branch -> lay(branch, layout.opposite(branch), branch == main));
        visits.forEach(this::plan);
        area.settle();
    }

    Junction junction() {
        TrackAssumptions assumed = inward.assumed;
        List<JunctionWay> laid = new ArrayList<>();
        ways.forEach(
                (way, own) -> laid.add(new JunctionWay(way, own.switches(ForkSite.JUNCTION_M, assumed.turnoutKmh()))));
        return new Junction(fork.id(), fork.coordinates(), ForkSite.JUNCTION_M, List.of(), laid, assumed.atNodes());
    }

    int flyovers() {
        return area.flyovers();
    }

    private void lay(Section out, Section in, boolean main) {
        int branch = fork.branches().indexOf(out.link);
        // A single track is the branch's way in and its way out, which therefore exclude each other.
        List<String> shared = out.single ? List.of("s" + (branch + 1)) : List.of();
        List<String> inOwn = join(shared, List.of(inward.single ? STEM_OUT : STEM_IN));
        List<String> outOwn = join(List.of(STEM_OUT), shared);
        List<String> outward = SwitchArea.diamonds(branch, fork.branches().size(), true);
        List<String> inwards = SwitchArea.diamonds(branch, fork.branches().size(), false);
        for (LineId line : lines.ids(out)) {
            lay(
                    new Way(stemOut, line),
                    join(outOwn, outward),
                    outOwn,
                    main && line.equals(lines.ids(out).get(0)));
        }
        for (LineId line : lines.ids(in)) {
            if (!inward.single) {
                lay(
                        new Way(line, stemIn),
                        join(inwards, inOwn),
                        inOwn,
                        main && line.equals(lines.ids(in).get(0)));
            }
        }
        if (out.hasWrongLine()) {
            // The crossover lies on the stem, so a train that takes it holds both of the stem's tracks.
            List<String> both = List.of(STEM_IN, STEM_OUT);
            lines.ids(out).forEach(line -> lay(new Way(stemIn, line), join(both, outward), both, false));
            lines.ids(in).forEach(line -> lay(new Way(line, stemOut), join(inwards, both), both, false));
        }
    }

    private void lay(Way way, List<String> sections, List<String> own, boolean straight) {
        ways.put(way, area.lay(sections, own, straight));
    }

    private void plan(NodeVisit visit) {
        SectionPassage in = requireNonNull(visit.in());
        SectionPassage out = requireNonNull(visit.out());
        Way taken = new Way(lines.id(in.track), lines.id(out.track));
        SwitchArea.LaidWay way = requireNonNull(ways.getOrDefault(taken, ways.get(taken.reversed())));
        way.passingSpeed = Math.max(
                way.passingSpeed, Math.max(in.run.speedAt(in.section.lineM), out.run.speedAt(out.run.stock.lengthM())));
        area.plan(new SwitchArea.Use(
                way, visit.from(), visit.until() + inward.assumed.signalling().marginS(), in.spare()));
    }

    private static List<String> join(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
