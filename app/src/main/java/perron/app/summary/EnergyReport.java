package perron.app.summary;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import perron.core.analysis.figures.EnergyFigures;
import perron.core.railway.id.JourneyId;
import perron.core.railway.movement.WheelEnergy;
import perron.core.railway.text.Words;

/** Energy at the wheel, as text and as JSON: that of one run, and the difference between two. */
public final class EnergyReport {
    private static final String ASSUMPTION = "an assumed mass of " + WheelEnergy.ASSUMED_T_PER_M + " t a metre";

    /** A journey that a run does not have uses nothing in it. */
    private record Change(JourneyId journey, int day, long before, long after) {
        double extraKwh() {
            return EnergyFigures.kwh(after - before);
        }
    }

    private EnergyReport() {}

    public static Map<String, Object> json(EnergyFigures energy) {
        EnergyFigures.Total total = energy.total();
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("wheel_kwh", EnergyFigures.kwh(total.joules()));
        json.put("assumed_kwh", EnergyFigures.kwh(total.assumedJoules()));
        json.put("distance_m", Math.round(total.mm() / 1000.0));
        json.put("journeys", total.journeys());
        json.put("whole_run", energy.isWhole());
        json.put("most", energy.heaviest().stream().map(EnergyReport::json).toList());
        return json;
    }

    private static Map<String, Object> json(EnergyFigures.Used used) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("train", used.train().value());
        json.put("journey", used.journey().value());
        json.put("day", used.day() + 1);
        json.put("wheel_kwh", EnergyFigures.kwh(used.joules()));
        return json;
    }

    static List<String> text(EnergyFigures energy) {
        EnergyFigures.Total total = energy.total();
        List<String> lines = new ArrayList<>();
        if (total.journeys() > 0) {
            lines.add(kwh(total.joules()) + " at the wheel over " + Words.km(total.mm() / 1000) + ", "
                    + kwh(total.joules() / total.journeys()) + " a journey"
                    + (energy.isWhole() ? "" : " (only since the last checkpoint of an earlier release)"));
            energy.heaviest().stream()
                    .limit(1)
                    .forEach(most -> lines.add("most for journey " + most.journey() + ": " + kwh(most.joules())));
            lines.addAll(assumed(total.assumedJoules(), total.joules()));
        }
        return lines;
    }

    public static Map<String, Object> json(EnergyFigures before, EnergyFigures after) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("before", json(before));
        json.put("after", json(after));
        json.put(
                "extra_kwh",
                EnergyFigures.kwh(after.total().joules() - before.total().joules()));
        json.put(
                "journeys",
                changes(before, after).stream().map(EnergyReport::json).toList());
        return json;
    }

    private static Map<String, Object> json(Change change) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("journey", change.journey.value());
        json.put("day", change.day + 1);
        json.put("before_kwh", EnergyFigures.kwh(change.before));
        json.put("after_kwh", EnergyFigures.kwh(change.after));
        json.put("extra_kwh", change.extraKwh());
        return json;
    }

    /** @param maxListed how many of the journeys that changed most are named */
    public static List<String> text(EnergyFigures before, EnergyFigures after, int maxListed) {
        EnergyFigures.Total was = before.total();
        EnergyFigures.Total is = after.total();
        List<String> lines = new ArrayList<>();
        lines.add(kwh(was.joules()) + " -> " + kwh(is.joules()) + " at the wheel: "
                + difference(is.joules() - was.joules())
                + (Math.abs(is.mm() - was.mm()) < 100_000
                        ? ""
                        : ", over " + Words.km(was.mm() / 1000) + " -> " + Words.km(is.mm() / 1000)));
        List<Change> changes = changes(before, after);
        changes.stream()
                .limit(maxListed)
                .forEach(change ->
                        lines.add("  " + change.journey + (change.day == 0 ? "" : " on day " + (change.day + 1)) + ": "
                                + difference(change.after - change.before)));
        if (changes.size() > maxListed) {
            lines.add("  and " + Words.number(changes.size() - (long) maxListed) + " more");
        }
        lines.addAll(assumed(was.assumedJoules() + is.assumedJoules(), was.joules() + is.joules()));
        return lines;
    }

    /** The journeys that differ by a tenth of a kilowatt-hour or more, the greatest difference first. */
    private static List<Change> changes(EnergyFigures before, EnergyFigures after) {
        Map<List<Object>, Change> all = new LinkedHashMap<>();
        before.journeys()
                .forEach(was -> all.put(
                        List.of(was.journey(), was.day()), new Change(was.journey(), was.day(), was.joules(), 0)));
        after.journeys()
                .forEach(is -> all.merge(
                        List.of(is.journey(), is.day()),
                        new Change(is.journey(), is.day(), 0, is.joules()),
                        (was, same) -> new Change(is.journey(), is.day(), was.before, is.joules())));
        return all.values().stream()
                .filter(change -> change.extraKwh() != 0)
                .sorted(Comparator.comparingLong(change -> -Math.abs(change.after - change.before)))
                .toList();
    }

    private static List<String> assumed(long assumedJoules, long joules) {
        return assumedJoules == 0
                ? List.of()
                : List.of((assumedJoules == joules ? "all" : Words.share(assumedJoules / 1000, joules / 1000))
                        + " of it rests on " + ASSUMPTION);
    }

    private static String difference(long joules) {
        return EnergyFigures.kwh(joules) == 0 ? "the same" : kwh(Math.abs(joules)) + (joules > 0 ? " more" : " less");
    }

    private static String kwh(long joules) {
        return Words.decimal(EnergyFigures.kwh(joules)) + " kWh";
    }
}
