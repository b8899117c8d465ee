package perron.core.demand;

import java.util.Random;
import perron.core.id.PassengerId;
import perron.core.time.Time;

/**
 * The passengers of one flow, numbered in the order in which they come. The n-th of N comes at a random moment within
 * the n-th of N equal shares of the flow's time, so each is a function of the seed and its id alone.
 */
final class Cohort {
    private final Flow flow;
    private final String prefix;
    private final long firstNumber;
    private final long seed;
    private final int start;
    private final int end;
    private final Rush rush;
    private final double rushFrom;
    private final double rushWeight;

    Cohort(Flow flow, String prefix, long firstNumber, long seed, Rush rush, Pairs pairs) {
        this.flow = flow;
        this.prefix = prefix;
        this.firstNumber = firstNumber;
        this.seed = mix(mix(seed) + prefix.hashCode());
        this.rush = rush;
        start = flow.start() == null ? 0 : flow.start().seconds();
        end = Math.max(
                start + 1,
                flow.end() == null ? pairs.lastChance(flow) + 1 : flow.end().seconds());
        rushFrom = flow.start() == null ? 0 : rush.upTo(flow.start());
        rushWeight = flow.start() != null && flow.end() != null ? 0 : rush.upTo(new Time(end)) - rushFrom;
    }

    Flow flow() {
        return flow;
    }

    long firstNumber() {
        return firstNumber;
    }

    PassengerId id(int index) {
        return new PassengerId(prefix + (firstNumber + index));
    }

    Time time(int index) {
        double share = (index + (mix(seed + 2 * (firstNumber + index)) >>> 11) * 0x1p-53) / flow.passengers();
        int second =
                rushWeight > 0 ? rush.secondAt(rushFrom + share * rushWeight) : start + (int) (share * (end - start));
        return new Time(Math.min(Math.max(second, start), end - 1));
    }

    /** For drawing a passenger's stations. Its algorithm is the same in every Java. */
    Random random(int index) {
        return new Random(mix(seed + 2 * (firstNumber + index) + 1));
    }

    /** SplitMix64: neighbouring numbers give unrelated bits. */
    private static long mix(long number) {
        long bits = (number + 1) * 0x9E3779B97F4A7C15L;
        bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
        bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
        return bits ^ (bits >>> 31);
    }
}
