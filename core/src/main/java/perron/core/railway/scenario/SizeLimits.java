package perron.core.railway.scenario;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import perron.core.railway.demand.Flow;
import perron.core.railway.fault.Fault;
import perron.core.railway.net.Line;
import perron.core.railway.signalling.Policy;
import perron.core.railway.signalling.StandardPolicy;
import perron.core.railway.text.Words;
import perron.core.railway.time.Time;

/**
 * Refuses short inputs that would take days to simulate. Each limit lies above any real railway's figure. They apply
 * only to new input, so that a stored run opens whatever its size.
 */
public final class SizeLimits {
    public static final int MAX_PASSENGERS_A_DAY = 20_000_000;

    /** Applies to a timetable whose days are all listed explicitly. */
    public static final int MAX_CALLS = 20_000_000;

    /** For setting a route, and for releasing one. */
    public static final int MAX_SIGNALLING_S = 3600;

    public static final int MAX_OVERLAP_M = 10_000;

    static final int MAX_BLOCKS_OF_A_LINE = 10_000;
    static final int MAX_TRACKS_OF_A_STATION = 1000;

    static final int MAX_WAYS_OF_A_THROAT = 5000;
    static final int MAX_WAYS_OF_A_JUNCTION = 500;
    static final int MAX_SECTIONS_OF_A_WAY = 100;

    /** Applies to each of a line's speeds, gradients, shape and OpenStreetMap ways. */
    static final int MAX_POINTS_OF_A_LINE = 100_000;

    /** 2,500 km under moving block. */
    private static final int MAX_STRETCHES_OF_A_LINE = 50_000;

    private static final int MAX_STRETCHES = 10_000_000;

    /** The key under which daily flows are counted. */
    private static final int DAILY = Integer.MIN_VALUE;

    private final Map<Integer, Long> passengers = new HashMap<>();
    private long busiest;

    private SizeLimits() {}

    /** The errors of a scenario that has been checked under another policy. */
    public static List<Problem> checkPolicy(Scenario scenario) {
        Problems problems = new Problems();
        stretches(scenario, problems);
        return problems.all();
    }

    /** How many passengers the flows and crowds bring on the busiest day. */
    public static long passengersADay(Scenario scenario) {
        return counted(scenario, new Problems()).total();
    }

    static void check(Scenario scenario, Problems problems) {
        counted(scenario, problems);
        stretches(scenario, problems);
    }

    static void checkAdded(Scenario scenario, List<Fault> faults, Problems problems) {
        counted(scenario, new Problems()).addCrowds(faults, problems);
    }

    private static SizeLimits counted(Scenario scenario, Problems problems) {
        SizeLimits count = new SizeLimits();
        for (Flow flow : scenario.demand()) {
            Time time = flow.start() != null ? flow.start() : flow.end();
            count.add(time == null ? DAILY : time.day(), flow.passengers(), problems.of(flow, "the demand"));
        }
        count.addCrowds(scenario.faults(), problems);
        return count;
    }

    private void addCrowds(List<Fault> faults, Problems problems) {
        for (Fault fault : faults) {
            if (fault instanceof Fault.Crowd crowd) {
                add(crowd.span().from().day(), crowd.passengers(), problems.of(crowd, "fault " + crowd.id()));
            }
        }
    }

    /** Only the entry that passes the limit is blamed. */
    private void add(int day, int count, Problems.Subject subject) {
        long before = total();
        long ofDay = passengers.merge(day, (long) Math.max(0, count), Long::sum);
        busiest = day == DAILY ? busiest : Math.max(busiest, ofDay);
        if (count < 0) {
            subject.range("passengers", count, 0, MAX_PASSENGERS_A_DAY);
        } else if (total() > MAX_PASSENGERS_A_DAY && (before <= MAX_PASSENGERS_A_DAY || count > MAX_PASSENGERS_A_DAY)) {
            subject.error(
                    "passengers",
                    "brings a day's passengers to " + Words.number(total()),
                    "the most is " + Words.number(MAX_PASSENGERS_A_DAY));
        }
    }

    private long total() {
        return passengers.getOrDefault(DAILY, 0L) + busiest;
    }

    private static void stretches(Scenario scenario, Problems problems) {
        Policy policy = Objects.requireNonNullElse(
                scenario.ownPolicy(), StandardPolicy.named(scenario.policy()).orElse(StandardPolicy.FIXED_BLOCK));
        long total = 0;
        for (Line line : scenario.lines()) {
            // Blocks that are out of range have an error of their own.
            int count = line.blocks() < 1 || line.blocks() > MAX_BLOCKS_OF_A_LINE ? 0 : policy.stretches(line);
            total += count;
            if (count > MAX_STRETCHES_OF_A_LINE) {
                problems.of(line, "line " + line.id())
                        .error(
                                "length_m",
                                "is cut into " + Words.number(count) + " stretches under " + policy.label(),
                                "the most is " + Words.number(MAX_STRETCHES_OF_A_LINE) + ", so shorten it");
            } else if (total > MAX_STRETCHES && total - count <= MAX_STRETCHES) {
                problems.of(line, "line " + line.id())
                        .error(
                                "blocks",
                                "brings the net to " + Words.number(total) + " stretches under " + policy.label(),
                                "the most is " + Words.number(MAX_STRETCHES));
            }
        }
    }
}
