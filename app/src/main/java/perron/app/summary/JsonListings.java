package perron.app.summary;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import perron.core.analysis.audit.Finding;
import perron.core.analysis.figures.PunctualCount;
import perron.core.analysis.figures.Punctuality;
import perron.core.analysis.prose.PlainValues;
import perron.core.railway.id.TrainId;
import perron.core.railway.net.RailNet;
import perron.core.railway.net.Track;
import perron.core.railway.time.Time;

/** The JSON of what several commands list, so that a script finds it in one form in all of them. */
public final class JsonListings {
    private record Found(
            Time time,
            String check,
            List<TrainId> trains,
            @Nullable String part,
            @Nullable String track,
            String text) {}

    private JsonListings() {}

    public static Map<String, Object> finding(Finding finding, RailNet net) {
        Track track = finding.track();
        return PlainValues.fields(new Found(
                finding.time(),
                finding.check().label(),
                finding.trains(),
                track == null ? null : track.part().value(),
                track == null || !net.has(track.part()) ? null : net.describe(track),
                finding.text()));
    }

    /** Its day counts from 1, as in a scenario and for {@code why --day}. */
    public static Map<String, Object> journey(Punctuality.Result result) {
        Map<String, Object> json = PlainValues.fields(result);
        json.put("day", result.day() + 1);
        return json;
    }

    /** The same keys in the summary, in {@code diff}, in the report and over HTTP. */
    public static Map<String, Long> punctuality(PunctualCount due) {
        Map<String, Long> json = new LinkedHashMap<>();
        json.put("due", due.count());
        json.put("within_60s", due.withinOne());
        json.put("within_180s", due.withinThree());
        json.put("within_300s", due.withinFive());
        return json;
    }

    static Map<String, Long> arrivals(Punctuality.Arrivals arrivals) {
        Map<String, Long> json = new LinkedHashMap<>();
        json.put("count", arrivals.count());
        json.put("within_60s", arrivals.withinOne());
        json.put("within_180s", arrivals.withinThree());
        json.put("within_300s", arrivals.withinFive());
        json.put("delay_s", arrivals.delayS());
        return json;
    }
}
