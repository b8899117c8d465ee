package perron.core.railway.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** Figures and lists as they are written for people, the same in every locale. */
public final class Words {
    private Words() {}

    public static String number(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    /** A number to the nearest tenth, which is left out if it is zero. */
    public static String decimal(double number) {
        return String.format(Locale.ROOT, "%,.1f", number).replaceFirst("\\.0$", "");
    }

    /** A number and its noun, whose plural must end in s. */
    public static String count(long number, String noun) {
        return number(number) + " " + noun + (number == 1 ? "" : "s");
    }

    /** A distance in kilometres, to the nearest tenth. */
    public static String km(long metres) {
        return decimal(metres / 1000.0) + " km";
    }

    /** A percentage, rounded down so that 100% means all. */
    public static String share(long part, long whole) {
        long tenths = whole == 0 ? 1000 : 1000 * part / whole;
        return tenths / 10 + (tenths % 10 == 0 ? "" : "." + tenths % 10) + "%";
    }

    public static String duration(long seconds) {
        if (seconds >= 3600) {
            return number(seconds / 3600) + " h" + (seconds % 3600 < 60 ? "" : " " + seconds % 3600 / 60 + " min");
        }
        return seconds < 60
                ? seconds + " s"
                : seconds / 60 + " min" + (seconds % 60 == 0 ? "" : " " + seconds % 60 + " s");
    }

    public static String lateness(long delayS) {
        return delayS == 0 ? "on time" : duration(Math.abs(delayS)) + (delayS > 0 ? " late" : " early");
    }

    /** As in "A, B and C"; a long list ends with how many more there are. */
    public static String list(Collection<?> items) {
        int max = 8;
        List<String> words =
                new ArrayList<>(items.stream().limit(max).map(Object::toString).toList());
        if (items.size() > max) {
            words.add(number(items.size() - (long) max) + " more");
        }
        int last = words.size() - 1;
        return last < 1
                ? String.join("", words)
                : String.join(", ", words.subList(0, last)) + " and " + words.get(last);
    }
}
