package perron.config.scenario;

import java.util.List;
import perron.config.document.Fields;
import perron.config.document.Value;
import perron.core.assembly.Assembly;
import perron.core.assembly.Limit;
import perron.core.assembly.Shift;
import perron.core.id.AssemblyId;
import perron.core.id.TrainId;
import perron.core.time.Time;

/** Reads and writes a scenario's assemblies. */
final class AssemblyForm {
    private static final List<String> ASSEMBLY = List.of("id", "type", "at", "km", "broken", "limits", "roster");
    private static final List<String> LIMIT = List.of("task", "every_km", "every_s", "since_km", "since_s");
    private static final List<String> SHIFT = List.of("train", "place", "towed", "workshop", "tasks", "from", "until");

    private final Origins origins;
    private final StationNames stations;

    AssemblyForm(Origins origins, StationNames stations) {
        this.origins = origins;
        this.stations = stations;
    }

    List<Assembly> read(Value list) {
        return list.mappings("an assembly", ASSEMBLY).stream()
                .map(fields -> origins.note(
                        fields,
                        new Assembly(
                                new AssemblyId(fields.need("id").word()),
                                fields.need("type").word(),
                                stations.read(fields.need("at")),
                                fields.or("km", AssemblyForm::metres, 0L),
                                fields.or("broken", Value::truth, false),
                                fields.get("limits").mappings("a limit", LIMIT).stream()
                                        .map(this::limit)
                                        .toList(),
                                fields.get("roster").mappings("an entry of a roster", SHIFT).stream()
                                        .map(this::shift)
                                        .toList())))
                .toList();
    }

    static Object written(Assembly assembly) {
        return new Entries()
                .put("id", assembly.id())
                .put("type", assembly.type())
                .put("at", assembly.at())
                .put("km", assembly.odometerM() / 1000.0)
                .unless(false, "broken", assembly.broken())
                .rows(
                        "limits",
                        assembly.limits(),
                        limit -> new Entries()
                                .put("task", limit.task())
                                .put("every_km", limit.everyM() == null ? null : limit.everyM() / 1000.0)
                                .put("every_s", limit.everyS())
                                .unless(0.0, "since_km", limit.sinceM() / 1000.0)
                                .unless(0, "since_s", limit.sinceS())
                                .map())
                .rows("roster", assembly.roster(), AssemblyForm::entry)
                .map();
    }

    private static Object entry(Shift shift) {
        if (shift instanceof Shift.InTrain in) {
            return new Entries()
                    .put("train", in.train())
                    .unless(1, "place", in.place() + 1)
                    .unless(false, "towed", in.towed())
                    .map();
        }
        Shift.InWorkshop stand = (Shift.InWorkshop) shift;
        return new Entries()
                .put("workshop", stand.station())
                .put("tasks", stand.tasks())
                .put("from", stand.from())
                .put("until", stand.until())
                .map();
    }

    private Limit limit(Fields fields) {
        return origins.note(
                fields,
                new Limit(
                        fields.need("task").word(),
                        fields.orNull("every_km", AssemblyForm::metres),
                        fields.orNull("every_s", Value::whole),
                        fields.or("since_km", AssemblyForm::metres, 0L),
                        fields.or("since_s", Value::whole, 0)));
    }

    private Shift shift(Fields fields) {
        if (!fields.has("workshop")) {
            return origins.note(
                    fields,
                    new Shift.InTrain(
                            new TrainId(fields.need("train").word()),
                            fields.or("place", Value::whole, 1) - 1,
                            fields.or("towed", Value::truth, false)));
        }
        if (fields.has("train")) {
            fields.report("train", "an entry of a roster is a train or a workshop, not both", "make it two entries");
        }
        Time from = fields.need("from").time(Time.ZERO);
        return origins.note(
                fields,
                new Shift.InWorkshop(
                        stations.read(fields.get("workshop")),
                        fields.need("tasks").each(Value::word),
                        from,
                        fields.need("until").time(from)));
    }

    private static long metres(Value km) {
        return Math.round(km.decimal() * 1000);
    }
}
