package perron.app.summary;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import perron.config.scenario.ScenarioFile.WorkedOut;
import perron.core.railway.scenario.OpenTimes;
import perron.core.railway.text.Words;
import perron.core.railway.timetable.Call;

/** The times that were worked out for calls that had none, each with its margin. */
public final class WorkedOutReport {
    private static final int MAX_LISTED = 20;

    private WorkedOutReport() {}

    public static Map<String, Object> json(WorkedOut worked) {
        OpenTimes.Timed timed = worked.timed();
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("journey", worked.journey().value());
        json.put("station", timed.call().station().value());
        json.put("arrival", timed.call().arrival().toString());
        json.put("departure", timed.call().departure().toString());
        json.put("least_s", timed.leastS());
        json.put("margin_pct", Math.round(10 * timed.marginPct()) / 10.0);
        json.put("between_given_times", timed.shared());
        return json;
    }

    public static List<String> text(List<WorkedOut> calls, boolean all) {
        List<String> lines = new ArrayList<>();
        if (!calls.isEmpty()) {
            lines.add("Times were worked out for " + Words.count(calls.size(), "call") + ":");
        }
        calls.stream()
                .limit(all ? calls.size() : MAX_LISTED)
                .map(WorkedOutReport::text)
                .forEach(lines::add);
        if (!all && calls.size() > MAX_LISTED) {
            lines.add("  and " + Words.number(calls.size() - (long) MAX_LISTED) + " more, which --all lists");
        }
        return lines;
    }

    private static String text(WorkedOut worked) {
        OpenTimes.Timed timed = worked.timed();
        Call call = timed.call();
        return "  journey " + worked.journey() + (call.stops() ? " at " : " passes ") + call.station() + " "
                + call.arrival()
                + (call.departure().equals(call.arrival()) ? "" : " to " + call.departure())
                + ": at least " + timed.leastS() + " s of running, " + (timed.marginPct() < 0 ? "less " : "plus ")
                + Words.decimal(Math.abs(timed.marginPct())) + "%"
                + (timed.shared() ? " to fit the next given time" : " margin");
    }
}
