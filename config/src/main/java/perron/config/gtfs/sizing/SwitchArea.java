package perron.config.gtfs.sizing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import perron.core.railway.net.Switches;

/**
 * The ways of one throat or junction, and the trains that the timetable sends over them. Ways that cross are flat, and
 * so share a section, until two trains are found that could not both keep time on them.
 */
final class SwitchArea {
    /** At a flat crossing a train waits at least this long, and at most that, before a flyover is built. */
    private static final int MIN_WAIT_S = 20;

    private static final int MAX_WAIT_S = 45;
    private static final int STEP_KMH = 10;

    /** One way, whose sections are still being decided. */
    static final class LaidWay {
        final List<String> sections;
        /** The sections that are on its own tracks. No flyover takes it off them. */
        final List<String> own;

        boolean straight;
        /** The highest speed at which a train is planned to run over it without stopping, in millimetres a second. */
        int passingSpeed;

        private LaidWay(List<String> sections, List<String> own, boolean straight) {
            this.sections = new ArrayList<>(sections);
            this.own = own;
            this.straight = straight;
        }

        /** A turnout is as fast as the trains that the timetable has pass over it need. */
        Switches switches(int lengthM, int turnoutKmh) {
            int kmh = Math.max(turnoutKmh, STEP_KMH * (int) Math.ceil(passingSpeed * 0.0036 / STEP_KMH));
            return new Switches(sections, lengthM, straight ? null : Double.valueOf(kmh));
        }
    }

    /**
     * A train's blocking time on a way.
     *
     * @param spareS how long it can wait and keep time
     */
    record Use(LaidWay way, int from, int until, int spareS) {}

    private final List<LaidWay> ways = new ArrayList<>();
    private final List<Use> uses = new ArrayList<>();
    private final Map<String, NavigableMap<Integer, Use>> planned = new HashMap<>();
    private int flyovers;

    LaidWay lay(List<String> sections, List<String> own, boolean straight) {
        LaidWay way = new LaidWay(sections, own, straight);
        ways.add(way);
        return way;
    }

    void plan(Use use) {
        uses.add(use);
        use.way.sections.forEach(section ->
                planned.computeIfAbsent(section, unseen -> new TreeMap<>()).put(use.from, use));
    }

    /** By how many seconds a use would overlap those that are planned already. */
    int overlapS(Use use) {
        int seconds = 0;
        for (String section : use.way.sections) {
            NavigableMap<Integer, Use> others = planned.get(section);
            Map.Entry<Integer, Use> last = others == null ? null : others.lowerEntry(use.until);
            if (last != null) {
                seconds = Math.max(seconds, Math.min(last.getValue().until - use.from, use.until - last.getKey()));
            }
        }
        return seconds;
    }

    /** Plays the uses first come first served, and parts the ways of two trains wherever one would wait too long. */
    void settle() {
        uses.sort(Comparator.comparingInt(Use::from));
        Map<String, Use> holders = new HashMap<>();
        for (Use use : uses) {
            int waitS = 0;
            for (String section : List.copyOf(use.way.sections)) {
                Use ahead = holders.get(section);
                // Trains on one track follow each other, which the signals have seen to.
                if (ahead == null || !crossAt(section, ahead.way, use.way)) {
                    continue;
                }
                if (ahead.until - use.from > Math.max(MIN_WAIT_S, Math.min(MAX_WAIT_S, use.spareS))) {
                    part(ahead.way, use.way);
                } else {
                    waitS = Math.max(waitS, ahead.until - use.from);
                }
            }
            Use held = new Use(use.way, use.from + waitS, use.until + waitS, 0);
            use.way.sections.forEach(section -> holders.merge(section, held, (a, b) -> a.until > b.until ? a : b));
        }
        dropNeedlessSections();
    }

    /** How many pairs of ways were parted. */
    int flyovers() {
        return flyovers;
    }

    private static boolean crossAt(String section, LaidWay one, LaidWay other) {
        return one.sections.contains(section)
                && other.sections.contains(section)
                && Collections.disjoint(one.own, other.own);
    }

    /** Of each section that two ways share, one gives it up: the way that only crosses it, else the longer. */
    private void part(LaidWay one, LaidWay other) {
        flyovers++;
        LaidWay longer = one.sections.size() >= other.sections.size() ? one : other;
        LaidWay shorter = longer == one ? other : one;
        for (String section : List.copyOf(one.sections)) {
            if (other.sections.contains(section)) {
                (longer.own.contains(section) ? shorter : longer).sections.remove(section);
            }
        }
    }

    /** A section says nothing if all the ways over it share another too, and each costs the simulator an event. */
    private void dropNeedlessSections() {
        Map<String, List<LaidWay>> users = new TreeMap<>(Comparator.reverseOrder());
        ways.forEach(way -> way.sections.forEach(section ->
                users.computeIfAbsent(section, unseen -> new ArrayList<>()).add(way)));
        users.forEach((section, over) -> {
            if (over.get(0).sections.stream()
                    .anyMatch(other ->
                            !other.equals(section) && over.stream().allMatch(way -> way.sections.contains(other)))) {
                over.forEach(way -> way.sections.remove(section));
            }
        });
    }

    /** The section where a branch's outward tracks cross the inward tracks of a branch to its right. */
    static List<String> diamonds(int branch, int branches, boolean outward) {
        return outward
                ? IntStream.range(branch + 1, branches)
                        .mapToObj(right -> diamond(branch, right))
                        .toList()
                : IntStream.range(0, branch)
                        .mapToObj(left -> diamond(left, branch))
                        .toList();
    }

    private static String diamond(int left, int right) {
        return "x" + (left + 1) + "-" + (right + 1);
    }
}
