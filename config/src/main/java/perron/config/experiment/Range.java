package perron.config.experiment;

import java.math.BigDecimal;
import perron.config.document.Value;

/** Numbers within limits. One that is outside is reported, and read as the nearest within. */
final class Range {
    private Range() {}

    static int whole(Value value, int least, int most) {
        return (int) within(value, value.whole(least), least, most);
    }

    static double decimal(Value value, double least, double most) {
        return within(value, value.decimal(), least, most);
    }

    private static double within(Value value, double number, double least, double most) {
        if (number < least || number > most) {
            value.report(value.word() + " is out of range", "give from " + plain(least) + " to " + plain(most));
        }
        return Math.max(least, Math.min(most, number));
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
