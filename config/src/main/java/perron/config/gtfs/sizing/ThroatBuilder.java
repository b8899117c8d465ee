package perron.config.gtfs.sizing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import perron.core.railway.id.LineId;
import perron.core.railway.net.ThroatWay;

/**
 * The throat at one side of a station. Its lines lie side by side, the inward ones on the left, and each has a section.
 * Every platform is in line with one of them, and a way takes the sections from its own line across to that one.
 *
 * <pre>
 * platform 1 ---a--- in
 *               X
 * platform 2 ---b--- out
 * </pre>
 */
final class ThroatBuilder {
    /** A throat takes no more than a third of a short line. */
    private static final int MAX_SHARE_OF_LINE = 3;

    /** @param diamonds where it crosses the lines of other routes */
    private record Lane(LineId line, Section section, String name, List<String> diamonds) {}

    private record Ends(LineId line, PlatformGroup.Berth berth) {}

    private final LineBuilder lines;
    private final Map<LineId, Lane> byLine = new HashMap<>();
    private final List<Lane> lanes = new ArrayList<>();
    private final int inwardLanes;
    private final SwitchArea area = new SwitchArea();
    private final Map<Ends, SwitchArea.LaidWay> ways = new LinkedHashMap<>();

    /**
     * @param leaving the sections that leave the station at this side, from left to right
     * @param tracks the lines of a section that run through the throat
     * @param crossover whether every platform at this side is to reach each of them, and not just those of its own trains
     * @param prefix tells its sections from those of the station's other throats
     */
    ThroatBuilder(
            List<Section> leaving,
            Function<Section, List<LineId>> tracks,
            List<PlatformGroup> groups,
            boolean crossover,
            String prefix,
            SectionLayout layout,
            LineBuilder lines) {
        this.lines = lines;
        for (int branch = 0; branch < leaving.size(); branch++) {
            Section in = layout.opposite(leaving.get(branch));
            addLanes(in, tracks.apply(in), SwitchArea.diamonds(branch, leaving.size(), false), prefix);
        }
        this.inwardLanes = lanes.size();
        for (int branch = 0; branch < leaving.size(); branch++) {
            // Stopping trains have the first track of each direction, which lies on the outside.
            List<LineId> outward = new ArrayList<>(tracks.apply(leaving.get(branch)));
            Collections.reverse(outward);
            addLanes(leaving.get(branch), outward, SwitchArea.diamonds(branch, leaving.size(), true), prefix);
        }
        List<PlatformGroup> here =
                groups.stream().filter(group -> !reached(group).isEmpty()).toList();
        here.forEach(group -> lay(group, crossover, here.size() > 1));
    }

    /** By how many seconds a stay at a platform would overlap the ways that are planned so far. */
    int overlapS(NodeVisit visit, PlatformGroup.Berth berth) {
        int seconds = 0;
        for (SwitchArea.Use use : uses(visit, berth)) {
            seconds += area.overlapS(use) + use.way().sections.size();
        }
        return seconds;
    }

    void plan(NodeVisit visit, PlatformGroup group, PlatformGroup.Berth berth) {
        uses(visit, berth).forEach(area::plan);
        SectionPassage in = visit.in();
        SectionPassage out = visit.out();
        if (in != null && out != null && !in.run.toRest) {
            // A train that does not stop takes whichever platform is free.
            allowPassing(lines.id(in.track), group, in.run.speedAt(in.section.lineM));
            allowPassing(lines.id(out.track), group, out.run.speedAt(lengthM(out.section) + out.run.stock.lengthM()));
        }
    }

    /** The ways, once all visits are planned. A line that crosses and joins no other here has none, as at a plain station. */
    List<ThroatWay> settle() {
        area.settle();
        List<ThroatWay> laid = new ArrayList<>();
        for (Lane lane : lanes) {
            Section section = lane.section;
            boolean listed = meetsAnother(lane);
            ways.forEach((ends, way) -> {
                if (listed && ends.line.equals(lane.line)) {
                    laid.add(new ThroatWay(
                            lane.line,
                            ends.berth.id,
                            way.switches(lengthM(section), section.assumed.turnoutKmh()),
                            List.of()));
                }
            });
        }
        return laid;
    }

    int flyovers() {
        return area.flyovers();
    }

    /** A single track has only its own ways to meet. */
    private boolean meetsAnother(Lane lane) {
        Set<String> own = new HashSet<>();
        Set<String> others = new HashSet<>();
        ways.forEach((ends, way) -> (ends.line.equals(lane.line) ? own : others).addAll(way.sections));
        return lanes.size() == 1 ? ways.size() > 1 : !Collections.disjoint(own, others);
    }

    private static int lengthM(Section section) {
        return Math.min(section.assumed.throatM(), section.lineM / MAX_SHARE_OF_LINE);
    }

    private void addLanes(Section section, List<LineId> ids, List<String> diamonds, String prefix) {
        for (LineId line : ids) {
            if (!byLine.containsKey(line)) {
                Lane lane = new Lane(
                        line,
                        section,
                        prefix + (lanes.size() + 1),
                        diamonds.stream().map(diamond -> prefix + diamond).toList());
                byLine.put(line, lane);
                lanes.add(lane);
            }
        }
    }

    /** The lanes that a group's own trains use, by their place from the left. */
    private List<Integer> reached(PlatformGroup group) {
        Set<LineId> own = Set.copyOf(group.lines(lines));
        return IntStream.range(0, lanes.size())
                .filter(i -> own.contains(lanes.get(i).line))
                .boxed()
                .toList();
    }

    private void lay(PlatformGroup group, boolean crossover, boolean amongOthers) {
        List<Integer> reached = reached(group);
        boolean turns = reached.get(0) < inwardLanes && reached.get(reached.size() - 1) >= inwardLanes;
        int count = group.berths.size();
        for (int i = 0; i < count; i++) {
            for (int lane = 0; lane < lanes.size(); lane++) {
                if (crossover || reached.contains(lane)) {
                    // A lone platform for turning lies between the running lines, so that its trains cross neither.
                    boolean centre = turns && count == 1 && amongOthers;
                    int home = centre
                            ? inwardLanes - (lane < inwardLanes ? 1 : 0)
                            : reached.get((2 * i + 1) * reached.size() / (2 * count));
                    lay(lane, home, group.berths.get(i), lane == home && !centre);
                }
            }
        }
    }

    private void lay(int from, int home, PlatformGroup.Berth berth, boolean straight) {
        Lane lane = lanes.get(from);
        List<String> sections = new ArrayList<>(lane.diamonds);
        for (int i = 0; i <= Math.abs(home - from); i++) {
            sections.add(lanes.get(from + i * Integer.signum(home - from)).name);
        }
        ways.put(new Ends(lane.line, berth), area.lay(sections, List.of(lane.name), straight));
    }

    private void allowPassing(LineId line, PlatformGroup group, int speed) {
        for (PlatformGroup.Berth berth : group.berths) {
            SwitchArea.LaidWay way = ways.get(new Ends(line, berth));
            if (way != null) {
                way.passingSpeed = Math.max(way.passingSpeed, speed);
            }
        }
    }

    private List<SwitchArea.Use> uses(NodeVisit visit, PlatformGroup.Berth berth) {
        List<SwitchArea.Use> uses = new ArrayList<>(2);
        SectionPassage in = visit.in();
        SwitchArea.LaidWay arrival = in == null ? null : ways.get(new Ends(lines.id(in.track), berth));
        if (in != null && arrival != null) {
            int until = in.origin + in.heldOut + in.run.clears(in.section.lineM) + marginS(in);
            uses.add(new SwitchArea.Use(
                    arrival,
                    in.origin + in.heldOut + in.run.asksAt(in.section.lineM - lengthM(in.section)),
                    until,
                    in.spare()));
        }
        SectionPassage out = visit.out();
        SwitchArea.LaidWay departure = out == null ? null : ways.get(new Ends(lines.id(out.track), berth));
        if (out != null && departure != null) {
            int until = out.enters() + out.run.clears(lengthM(out.section)) + marginS(out);
            uses.add(new SwitchArea.Use(departure, out.asks() + out.heldIn, until, out.spare()));
        }
        return uses;
    }

    private static int marginS(SectionPassage passage) {
        return passage.section.assumed.signalling().marginS();
    }
}
