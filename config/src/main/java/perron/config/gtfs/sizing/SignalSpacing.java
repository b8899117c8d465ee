package perron.config.gtfs.sizing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import perron.core.railway.algorithm.BinarySearch;

/** Places the signals of a track: for the headway that is usual for its mode, and closer only if its trains need that. */
final class SignalSpacing {
    /** Of the time that a train may lose, this much is kept for waits at platforms and switches. */
    private static final int KEPT_S = 5;

    /** No railway signals a line for its one closest pair of trains, so one train in this many may lose this much more. */
    private static final int RARE_ONE_IN = 20;

    private static final int RARE_WAIT_S = 25;

    /** Each headway that is tried is this share of the one before, in percent. */
    private static final int STEP_PCT = 90;

    private static final int MIN_HEADWAY_S = 20;
    private static final int GRID_M = 10;

    /** On a line with fewer signals, a train has no room to make up a wait at its start. */
    private static final int MIN_SIGNALS_TO_CATCH_UP = 2;

    /** A train that waits to depart leaves its platform this long before the next one is due to. */
    private static final int PLATFORM_GAP_S = 45;

    /** When a run is granted each block, and when it frees each for the next train. */
    private static final class Stairs {
        final int[] asks;
        final int[] frees;
        /** The share of the line that each block is. */
        final double[] shares;

        Stairs(int blocks) {
            asks = new int[blocks];
            frees = new int[blocks];
            shares = new double[blocks];
        }
    }

    private SignalSpacing() {}

    /**
     * The signals of one track of a double line, in metres from its start. The first block is the last to be shortened. It
     * sets how many trains the line takes, and a train that waits for it can make the time up on the blocks beyond.
     */
    static List<Integer> of(Section.LaidTrack track) {
        Section section = track.section;
        SectionRun usual = usualRun(track);
        List<Integer> headways = IntStream.iterate(
                        section.assumed.headwayS(),
                        seconds -> seconds >= MIN_HEADWAY_S,
                        seconds -> seconds * STEP_PCT / 100)
                .boxed()
                .toList();
        boolean roomToCatchUp =
                forHeadway(usual, headways.get(0), headways.get(0)).size() >= MIN_SIGNALS_TO_CATCH_UP;
        Set<List<Integer>> tried = new HashSet<>();
        for (int first = 0; first < headways.size(); first++) {
            for (int rest = first; rest < (roomToCatchUp ? headways.size() : first + 1); rest++) {
                List<Integer> signals = forHeadway(usual, headways.get(first), headways.get(rest));
                if (tried.add(signals) && carries(track, signals)) {
                    return signals;
                }
            }
        }
        return even(section, section.maxBlocks());
    }

    /** A single track is one block from station to station, unless trains follow each other on it. */
    static int blocksOfSingle(Section.LaidTrack track) {
        int most = track.section.maxBlocks();
        int blocks = 1;
        while (blocks < most && !carries(track, even(track.section, blocks))) {
            blocks = Math.min(most, blocks + 1 + blocks / 8);
        }
        return blocks;
    }

    private static List<Integer> even(Section section, int blocks) {
        return IntStream.range(1, blocks)
                .mapToObj(i -> (int) ((long) section.lineM * i / blocks))
                .toList();
    }

    /** The commonest run at full speed; that of the mode's train from stop to stop if no train uses the track. */
    private static SectionRun usualRun(Section.LaidTrack track) {
        Map<SectionRun, Integer> counts = new LinkedHashMap<>();
        track.passages.forEach(passage -> counts.merge(passage.flatOut, 1, Integer::sum));
        return counts.isEmpty()
                ? new PlannedRuns(track.section.mode.stock)
                        .from(null, List.of(track.section), 1)
                        .flatOut
                        .get(0)
                : Collections.max(counts.entrySet(), Map.Entry.comparingByValue())
                        .getKey();
    }

    /** Each block is as long as the headway allows, so the last, before the station, is the short one. */
    private static List<Integer> forHeadway(SectionRun run, int firstS, int restS) {
        Section section = run.section;
        int shortestM = section.lineM / section.maxBlocks();
        int longestM = section.assumed.maxBlockM();
        List<Integer> signals = new ArrayList<>();
        int at = 0;
        while (true) {
            int restM = section.lineM - at;
            int free = run.asksAt(at) + (at == 0 ? firstS : restS);
            if (restM <= longestM && (restM < 2 * shortestM || run.frees(section.lineM) <= free)) {
                return signals;
            }
            int first = at + Math.min(shortestM, restM / 2);
            int last = Math.max(first, Math.min(at + longestM, section.lineM - shortestM));
            int steps = (last - first + GRID_M - 1) / GRID_M;
            int fitting = BinarySearch.countWhile(steps, i -> run.frees(first + (i + 1) * GRID_M) <= free);
            at = Math.min(last, first + fitting * GRID_M);
            signals.add(at);
        }
    }

    /** Whether every train makes its next call in time, though each hands on to the next what the signals cost it. */
    private static boolean carries(Section.LaidTrack track, List<Integer> signals) {
        int blocks = signals.size() + 1;
        Map<SectionRun, Stairs> known = new HashMap<>();
        int[] free = new int[blocks];
        Arrays.fill(free, Integer.MIN_VALUE / 2);
        int rare = track.passages.size() / RARE_ONE_IN;
        int platformFree = Integer.MIN_VALUE;
        for (SectionPassage passage : track.passages) {
            if (passage.enters() < platformFree) {
                return false;
            }
            int mayWaitS = Math.max(0, passage.spare() - KEPT_S);
            Stairs stairs = known.computeIfAbsent(passage.run, run -> stairs(run, signals));
            double late = 0;
            for (int i = 0; i < blocks; i++) {
                int origin =
                        passage.enters() + (blocks == 1 ? 0 : (passage.heldOut - passage.heldIn) * i / (blocks - 1));
                double wait = Math.max(late, free[i] - origin - stairs.asks[i]);
                if (i == 0 && wait > mayWaitS) {
                    platformFree = origin + (int) wait + PLATFORM_GAP_S;
                }
                late = Math.max(0, wait - passage.reserve() * stairs.shares[i]);
                free[i] = (blocks == 1 ? passage.origin + passage.heldOut : origin) + stairs.frees[i] + (int) late;
            }
            if (late > mayWaitS && (late > mayWaitS + RARE_WAIT_S || --rare < 0)) {
                return false;
            }
        }
        return true;
    }

    private static Stairs stairs(SectionRun run, List<Integer> signals) {
        Stairs stairs = new Stairs(signals.size() + 1);
        for (int i = 0; i <= signals.size(); i++) {
            int fromM = i == 0 ? 0 : signals.get(i - 1);
            int toM = i == signals.size() ? run.section.lineM : signals.get(i);
            stairs.asks[i] = run.asksAt(fromM);
            stairs.frees[i] = run.frees(toM);
            stairs.shares[i] = (double) (toM - fromM) / run.section.lineM;
        }
        return stairs;
    }
}
