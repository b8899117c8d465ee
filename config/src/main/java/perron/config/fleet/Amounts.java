package perron.config.fleet;

import java.math.BigDecimal;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import perron.config.document.Value;
import perron.core.result.Words;

/** The quantities of a fleet file, each within bounds that keep sums from overflowing. */
final class Amounts {
    static final double MOST_KM = 1e8;
    static final double MOST_HOURS = 100_000;
    private static final double MOST_COST = 1e7;
    private static final double MOST_MINUTES = 60 * 24 * 60;

    private static final Pattern GROUP_OR_FRACTION = Pattern.compile("[1-9]\\d{0,2}\\.\\d{3}");

    private Amounts() {}

    /** Refuses 4.700, which read as a fraction would pass for an assembly fresh from the workshop. */
    static void unambiguous(String text, BiConsumer<String, String> refusal) {
        if (GROUP_OR_FRACTION.matcher(text).matches()) {
            refusal.accept(
                    "\"" + text + "\" could mean " + text.replace(".", "") + " or a fraction",
                    "leave out thousands separators, or give fewer decimals");
        }
    }

    static double within(Value value, double least, double most) {
        double number = value.decimal();
        unambiguous(value.word(), value::report);
        if (number < least || number > most) {
            value.report("has " + value.word(), bounds(least, most));
            return least;
        }
        return number;
    }

    static String bounds(double least, double most) {
        return "give a value from "
                + BigDecimal.valueOf(least).stripTrailingZeros().toPlainString() + " to " + Words.number((long) most);
    }

    static int whole(Value value, int least, int most) {
        int number = value.whole(least);
        if (number < least || number > most) {
            value.report("has " + value.word(), bounds(least, most));
            return least;
        }
        return number;
    }

    static long cost(Value value) {
        return whole(value, 0, (int) MOST_COST);
    }

    static long metres(Value km) {
        return Math.round(within(km, 0, MOST_KM) * 1000);
    }

    static int minutes(Value minutes) {
        return (int) Math.round(within(minutes, 0, MOST_MINUTES) * 60);
    }

    /** Work takes some time. */
    static int duration(Value minutes) {
        return (int) Math.round(within(minutes, 1, MOST_MINUTES) * 60);
    }
}
